package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Input;
import dev.rowgraph.web.internal.gateway.Insert;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** Writes rows inside the import's transaction, and finds the lines that a failure is about. */
final class ChunkWriter {

    private final Caller caller;
    private final SheetRows sheet;
    private final @Nullable List<Field> upsertKey;
    private final boolean keepKeys;
    private final FileViolations violations;

    ChunkWriter(
            Caller caller,
            SheetRows sheet,
            @Nullable List<Field> upsertKey,
            boolean keepKeys,
            FileViolations violations) {
        this.keepKeys = keepKeys;
        this.caller = caller;
        this.sheet = sheet;
        this.upsertKey = upsertKey;
        this.violations = violations;
    }

    /**
     * One write takes two rows with the same primary key for one row. So an insert starts a new write where a key comes
     * again, and the database refuses the second line as a duplicate.
     */
    void write(List<SheetRow> rows) {
        List<Field> key = sheet.type().key();
        Set<List<String>> seen = new HashSet<>();
        int from = 0;
        for (int i = 0; i < rows.size() && upsertKey == null && sheet.type().hasPrimaryKey(); i++) {
            List<String> text = rows.get(i).text(key);
            if (text != null && !seen.add(text)) {
                attempt(rows.subList(from, i));
                from = i;
                seen = new HashSet<>(List.of(text));
            }
        }
        attempt(rows.subList(from, rows.size()));
    }

    /** A failed batch does not say which row failed, so it is halved until it does. Each write has its own savepoint. */
    private void attempt(List<SheetRow> rows) {
        if (rows.isEmpty()) {
            return;
        }
        try {
            caller.step(() -> caller.run(new Insert(
                    sheet.type(),
                    upsertKey,
                    () -> Input.of(SheetRow.linked(rows)).keepingKeys(keepKeys),
                    null)));
        } catch (ApiException refused) {
            // The stored rows that an upsert meets can be far wider than their lines.
            if (rows.size() == 1
                    || refused.code() != ErrorCode.LIMIT_EXCEEDED
                    || !Capacity.MEMORY.equals(refused.members().get(ApiException.LIMIT))) {
                throw refused;
            }
            attemptHalves(rows);
        } catch (DataIntegrityViolationException | ConflictException | ForbiddenException refused) {
            if (rows.size() == 1) {
                note(rows.get(0).line(), refused);
            } else {
                attemptHalves(rows);
            }
        }
    }

    private void attemptHalves(List<SheetRow> rows) {
        attempt(rows.subList(0, rows.size() / 2));
        attempt(rows.subList(rows.size() / 2, rows.size()));
    }

    private void note(int line, RuntimeException refused) {
        ApiException failure = caller.explain(refused);
        if (failure == null) {
            throw refused;
        } else if (failure.members().get("errors") instanceof List<?> errors) {
            errors.forEach(error -> note(line, (Map<?, ?>) error));
        } else if (refused instanceof MissingReferenceException missing) {
            Link link = missing.relation()
                    .filter(relation -> relation.type().equals(sheet.type().type()))
                    .map(sheet.type()::link)
                    .orElse(null);
            // After another violation, the missing parent may well be the row that was refused.
            if (violations.isEmpty() || link == null || link.targetModel() != sheet.type()) {
                violations.add(
                        line,
                        link == null
                                ? null
                                : header(link.sourceFields().stream().map(Field::name)),
                        failure);
            }
        } else {
            violations.add(
                    line,
                    refused instanceof DuplicateException duplicate
                            ? header(duplicate.columns().stream().map(Column::name))
                            : null,
                    failure);
        }
    }

    private void note(int line, Map<?, ?> error) {
        String attribute = String.valueOf(error.get("pointer"))
                .replaceFirst("^(/0)?/?", "")
                .replace('/', '.');
        String code = String.valueOf(error.get("code"));
        boolean generated = code.equals("rowgraph.generated") && !keepKeys;
        Map<String, Object> noted = violations.add(
                line,
                attribute.isEmpty() ? null : requireNonNullElse(sheet.header(attribute), attribute),
                code,
                error.get("detail")
                        + (generated ? ". To store it all the same, send " + ImportOptions.KEYS + "=keep." : ""));
        if (generated) {
            noted.put("parameter", ImportOptions.KEYS);
        }
    }

    private @Nullable String header(Stream<String> attributes) {
        return attributes
                .map(sheet::header)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
