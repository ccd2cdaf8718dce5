package dev.rowgraph.internal.entity;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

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
    public RowBuilder foundBy(Column<?>... uniqueKey) {
        TypeModel type = row.model();
        CandidateKey key = CandidateKey.named(
                type,
                Stream.of(uniqueKey)
                        .flatMap(column -> type.field(column).leaves().stream())
                        .toList());
        if (key == null) {
            throw new InvalidDataAccessApiUsageException(
                    "A row is found by a unique key, and those of " + type + " are " + CandidateKey.nameable(type));
        }
        row.foundBy(key);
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
