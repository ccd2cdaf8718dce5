package dev.rowgraph.internal.entity;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import org.jspecify.annotations.Nullable;

/** Collects values in a row of its own, and hands out copies of it. */
final class RowBuilder implements Entity.Builder {
    private final Row row;

    RowBuilder(Row row) {
        this.row = row;
    }

    @Override
    public <T> RowBuilder with(Attribute<T> attribute, @Nullable T value) {
        row.set(attribute, value);
        return this;
    }

    @Override
    public RowBuilder without(Attribute<?> attribute) {
        row.remove(attribute);
        return this;
    }

    @Override
    public RowBuilder asNew() {
        row.state(Slots.State.NEW);
        return this;
    }

    @Override
    public Row build() {
        Row built = row.copy();
        if (!built.exists()) {
            built.forgetOriginals();
            for (Field field : built.model().fields()) {
                // A stored column's default waits for the insert: this entity may turn out to refer to a stored row.
                if (field.origin() instanceof Origin.Transient && !built.has(field)) {
                    field.defaultValue().ifPresent(value -> built.put(field, value));
                }
            }
        }
        return built;
    }
}
