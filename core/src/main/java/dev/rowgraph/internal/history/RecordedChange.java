package dev.rowgraph.internal.history;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.EntityType;
import dev.rowgraph.RowChange;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A change to a row, as it was made or as the history has kept it. */
@Spi
public record RecordedChange(
        TypeModel model,
        @Nullable Row before,
        @Nullable Row after,
        Instant at,
        @Nullable String by,
        String transaction) implements RowChange {
    @Override
    public EntityType type() {
        return model.type();
    }

    @Override
    public RowKey key() {
        return row().key();
    }

    /** As it is afterwards, or was when it was deleted. */
    public Row row() {
        return after != null ? after : requireNonNull(before);
    }

    public Action operation() {
        return before == null ? Action.INSERT : after == null ? Action.DELETE : Action.UPDATE;
    }

    /** Whether an update has changed the column. An insert or a delete changes all that it holds. */
    public boolean changes(Field field) {
        return row().has(field)
                && (before == null || after == null || !field.same(before.value(field), after.value(field)));
    }

    public boolean changesAnything() {
        return operation() != Action.UPDATE || model.storedFields().stream().anyMatch(this::changes);
    }

    RecordedChange withRows(@Nullable Row otherBefore, @Nullable Row otherAfter) {
        return new RecordedChange(model, otherBefore, otherAfter, at, by, transaction);
    }
}
