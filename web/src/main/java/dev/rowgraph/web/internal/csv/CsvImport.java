package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Insert;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stores all the rows of a file or none, a chunk at a time. */
public final class CsvImport {

    private static final int CHUNK_ROWS = 1000;
    private static final int CHUNK_CHARACTERS = 2_000_000;

    /** What reading and writing a chunk needs in the heap, for each of its bytes. */
    private static final int MEMORY_PER_BYTE = 10;

    /** The import of more bytes than this counts as long work. */
    private static final int SHORT_FILE = 64 << 10;

    /** Rows that refer to each other in a circle must be in one chunk. */
    private static final int LAST_CHUNK_ROWS = 10_000;

    /** Two megabytes. Keys that share a bit only wait a pass longer. */
    private static final int KEY_BITS = 1 << 24;

    /** A row whose parent comes in a later chunk waits for the next pass over the whole file. */
    private static final int MOST_PASSES = 100;

    private final Caller caller;
    private final SheetRows rows;
    private final FileViolations violations = new FileViolations();
    private final ChunkWriter writer;

    private final boolean upsert;

    /** The numbers of the lines that are done. */
    private final BitSet written = new BitSet();

    private CsvImport(Caller caller, SheetRows rows, @Nullable List<Field> upsertKey, boolean keepKeys) {
        this.caller = caller;
        this.rows = rows;
        upsert = upsertKey != null;
        writer = new ChunkWriter(caller, rows, upsertKey, keepKeys, violations);
    }

    /**
     * Returns the number of rows.
     *
     * @param upsertKey null for a plain insert
     * @param charset the one that the client names, if any
     */
    public static int run(
            Caller caller,
            TypeModel type,
            @Nullable List<Field> upsertKey,
            Parameters parameters,
            InputStream bytes,
            @Nullable Charset charset) {
        ImportOptions options = ImportOptions.of(parameters);
        Insert.requireAllowed(caller, type, upsertKey);
        Upload upload = new Upload(bytes, caller);
        caller.allowance()
                .expect(MEMORY_PER_BYTE * (Math.min(upload.size(), CHUNK_CHARACTERS) + upload.longestRecord()));
        if (upload.size() > SHORT_FILE) {
            caller.allowance().beginLongWork();
        }
        try {
            HeaderNames names = new HeaderNames(caller, type);
            Sheet sheet = new Sheet(upload, Encoding.of(upload, charset), names, options.header(), caller.limits());
            // A preset part of the key is the same in every row, and the file need not give it.

            List<Field> keyFields = upsertKey == null
                    ? List.of()
                    : upsertKey.stream()
                            .filter(field -> !caller.schema().isPreset(field))
                            .toList();
            CandidateKey key = upsertKey == null ? null : CandidateKey.named(type, upsertKey);
            SheetRows rows = new SheetRows(
                    sheet, type, names, keyFields, key != null && key.index().nullsEqual(), options);
            if (options.keepKeys()) {
                requireOwnKeys(caller, rows);
            }
            return caller.transaction(() -> new CsvImport(caller, rows, upsertKey, options.keepKeys()).write());

        } catch (IOException failure) {
            throw new UncheckedIOException("The import's temporary file failed", failure);
        }
    }

    private static void requireOwnKeys(Caller caller, SheetRows rows) {
        for (Field field : caller.schema().fields(rows.type())) {
            if (field.isAlwaysGenerated() && caller.schema().isFixed(field) && rows.has(List.of(field))) {
                throw ErrorCode.FORBIDDEN.exception("You may not write " + field + ".");
            }
        }
    }

    private int write() {
        ParentsFirst parents = new ParentsFirst(caller, rows);
        if (!parents.isNeeded()) {
            pass(CHUNK_ROWS, writer::write);
        } else {
            int before = -1;
            for (int pass = 0;
                    pass < MOST_PASSES
                            && violations.isEmpty()
                            && written.cardinality() > before
                            && rows.count() - written.cardinality() > LAST_CHUNK_ROWS;
                    pass++) {
                before = written.cardinality();
                BitSet waitingKeys = new BitSet();
                pass(LAST_CHUNK_ROWS, chunk -> writeReady(parents, chunk, waitingKeys));
            }
            violations.throwIfAny();
            pass(LAST_CHUNK_ROWS, chunk -> writeLast(parents, chunk));
        }
        violations.throwIfAny();
        return rows.count();
    }

    /** A line also waits if an earlier one with its key does, so that the later line wins. */
    private void writeReady(ParentsFirst parents, List<SheetRow> chunk, BitSet waitingKeys) {
        ParentsFirst.Ordered ordered = parents.order(chunk.stream()
                .filter(row -> keyBit(row).stream().noneMatch(waitingKeys::get))
                .toList());
        writeOnce(ordered.ready());
        ordered.waiting().forEach(row -> keyBit(row).ifPresent(waitingKeys::set));
    }

    private OptionalInt keyBit(SheetRow row) {
        List<String> key = upsert ? rows.key().of(row) : null;
        return key == null ? OptionalInt.empty() : OptionalInt.of(Math.floorMod(key.hashCode(), KEY_BITS));
    }

    private void writeLast(ParentsFirst parents, List<SheetRow> chunk) {
        ParentsFirst.Ordered ordered = parents.order(chunk);
        writeOnce(ordered.ready());
        // Rows with a missing parent go first, so that the error names them and not their children.
        writeOnce(parents.orphans(ordered.waiting()));
        writeOnce(ordered.waiting().stream()
                .filter(row -> !written.get(row.line()))
                .toList());
    }

    private void writeOnce(List<SheetRow> chunk) {
        writer.write(chunk);
        for (SheetRow row : chunk) {
            written.set(row.line());
            row.replacedLines().forEach(written::set);
        }
    }

    /** Reads the lines that are not written yet, and hands them on in chunks. */
    private void pass(int chunkRows, Consumer<List<SheetRow>> write) {
        Consumer<List<SheetRow>> action = read -> write.accept(upsert ? rows.merge(read, violations) : read);
        List<SheetRow> chunk = new ArrayList<>();
        long[] characters = {0};
        rows.forEach(line -> !written.get(line), violations, row -> {
            chunk.add(row);
            characters[0] += row.length();
            if (chunk.size() == chunkRows || characters[0] >= CHUNK_CHARACTERS) {
                action.accept(chunk);
                chunk.clear();
                characters[0] = 0;
            }
        });
        action.accept(chunk);
    }
}
