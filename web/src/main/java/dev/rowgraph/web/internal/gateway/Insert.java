package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Inserts graphs.
 *
 * @param upsertKey the unique key by which a stored root is updated instead; null for none
 */
public record Insert(
        TypeModel type,
        @Nullable List<Field> upsertKey,
        Supplier<Input> input,
        @Nullable Select readBack) implements ApiOperation<Written> {
    /** Refuses a caller who could store none of the rows, before a long input is read. */
    public static void requireAllowed(Caller caller, TypeModel type, @Nullable List<Field> upsertKey) {
        if (upsertKey == null || !caller.schema().allows(type, Action.UPDATE)) {
            caller.view.require(type, Action.INSERT);
        }
    }

    @Override
    public Supplier<Written> prepare(Caller caller) {
        if (upsertKey == null) {
            requireAllowed(caller, type, null);
        }
        return Input.forEachAttempt(input, sent -> {
            sent.write(
                    caller,
                    upsertKey == null ? Mode.INSERT : Mode.UPSERT,
                    sent.roots(),
                    requireNonNullElse(upsertKey, List.of()),
                    false);
            return Written.of(caller, true, sent.roots(), readBack);
        });
    }

    @Override
    public boolean needsTransaction() {
        return true;
    }
}
