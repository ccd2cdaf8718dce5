package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.RequestBody;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stores all the rows of a file or none, a chunk at a time. */
public final class CsvImport {

    private static final int CHUNK_ROWS = 1000;
    private static final int CHUNK_CHARACTERS = 2_000_000;

    /** Rows that refer to each other in a circle must be in one chunk. */
    private static final int LAST_CHUNK_ROWS = 10_000;

    /** Each pass reads the whole file. */
    private static final int MOST_PASSES = 100;

    private final Caller caller;
    private final SheetRows rows;
    private final Mistakes mistakes = new Mistakes();
    private final ChunkWriter writer;
    private final BitSet written = new BitSet();

    private CsvImport(Caller caller, SheetRows rows, @Nullable List<Field> upsertKey) {
        this.caller = caller;
        this.rows = rows;
        writer = new ChunkWriter(caller, rows, upsertKey, mistakes);
    }

    /** @param upsertKey null for a plain insert */
    public static ApiResponse run(
            Caller caller,
            TypeModel type,
            @Nullable List<Field> upsertKey,
            Parameters parameters,
            RequestBody.Csv body) {
        parameters.allowOnly("onConflict", DateSpelling.PARAMETER, NumberSpelling.PARAMETER);
        parameters.choice(DateSpelling.PARAMETER, DateSpelling.CONVENTIONS.toArray(String[]::new));
        parameters.choice(NumberSpelling.PARAMETER, NumberSpelling.CONVENTIONS.toArray(String[]::new));
        if (upsertKey == null || !caller.view().allows(type, Action.UPDATE)) {
            caller.view().require(type, Action.INSERT);
        }
        try (Upload upload = new Upload(body.bytes(), caller.limits())) {
            HeaderNames names = new HeaderNames(caller, type);
            Sheet sheet = new Sheet(upload, Encoding.of(upload, body.charset()), names, caller.limits());
            SheetRows rows = new SheetRows(sheet, type, names, parameters);
            int count = caller.store().repeatableTransaction(() -> new CsvImport(caller, rows, upsertKey).write());
            return ApiResponse.json(201, JsonBody.of(Map.of("count", count)));
        } catch (IOException failure) {
            throw new UncheckedIOException("The import's temporary file failed", failure);
        }
    }

    private int write() {
        ParentsFirst parents = new ParentsFirst(caller.store(), rows);
        if (!parents.isNeeded()) {
            pass(CHUNK_ROWS, writer::write);
        } else {
            int before = -1;
            for (int pass = 0;
                    pass < MOST_PASSES
                            && mistakes.isEmpty()
                            && written.cardinality() > before
                            && rows.count() - written.cardinality() > LAST_CHUNK_ROWS;
                    pass++) {
                before = written.cardinality();
                pass(LAST_CHUNK_ROWS, chunk -> writeOnce(parents.order(chunk).ready()));
            }
            mistakes.throwIfAny();
            pass(LAST_CHUNK_ROWS, chunk -> writeLast(parents, chunk));
        }
        mistakes.throwIfAny();
        return rows.count();
    }

    private void writeLast(ParentsFirst parents, List<SheetRow> chunk) {
        ParentsFirst.Ordered ordered = parents.order(chunk);
        writeOnce(ordered.ready());
        // On their own and first, so that the error names them and not their children.
        writeOnce(parents.orphans(ordered.waiting()));
        writeOnce(ordered.waiting().stream()
                .filter(row -> !written.get(row.line()))
                .toList());
    }

    private void writeOnce(List<SheetRow> chunk) {
        writer.write(chunk);
        chunk.forEach(row -> written.set(row.line()));
    }

    private void pass(int chunkRows, Consumer<List<SheetRow>> action) {
        List<SheetRow> chunk = new ArrayList<>();
        long[] characters = {0};
        rows.forEach(line -> !written.get(line), mistakes, row -> {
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
