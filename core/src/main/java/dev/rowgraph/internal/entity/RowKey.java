package dev.rowgraph.internal.entity;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of a type's key fields. */
@Spi
public final class RowKey implements Key {
    private final TypeModel model;
    private final @Nullable Object[] values;

    RowKey(TypeModel model, @Nullable Object[] values) {
        this.model = model;
        this.values = values;
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            values[i] = value == null ? null : Values.detached(value);
        }
    }

    /** Takes a caller's values, in which an embedded record stands for its columns. */
    public static RowKey of(TypeModel model, @Nullable Object[] given) {
        List<@Nullable Object> flat = new ArrayList<>(given.length);
        for (Object value : given) {
            Field embedded = value instanceof Record ? embeddedKeyField(model, value) : null;
            if (embedded == null) {
                flat.add(value);
            } else {
                flat.addAll(inKeyOrder(embedded, value));
            }
        }
        List<Field> key = model.key();
        if (flat.size() != key.size()) {
            throw new IllegalArgumentException("The key of " + model + " is "
                    + key.stream().map(Field::name).toList() + ", but " + flat.size() + " values were given");
        }
        @Nullable Object[] values = new Object[key.size()];
        for (int i = 0; i < values.length; i++) {
            Object value = flat.get(i);
            values[i] = value == null ? null : key.get(i).accept(value);
        }
        return new RowKey(model, values);
    }

    private static @Nullable Field embeddedKeyField(TypeModel model, Object value) {
        return model.fields().stream()
                .filter(field -> field.isEmbedded()
                        && field.valueClass().isInstance(value)
                        && model.key().containsAll(field.leaves()))
                .findFirst()
                .orElse(null);
    }

    private static List<@Nullable Object> inKeyOrder(Field embedded, @Nullable Object value) {
        List<Field> leaves = embedded.leaves();
        List<@Nullable Object> values = embedded.leafValues(value);
        List<@Nullable Object> ordered = new ArrayList<>();
        embedded.owner().key().stream()
                .filter(leaves::contains)
                .forEach(field -> ordered.add(values.get(leaves.indexOf(field))));
        return ordered;
    }

    public TypeModel model() {
        return model;
    }

    /** The values themselves, which must not be changed. */
    public @Nullable Object[] tuple() {
        return values;
    }

    /** A row of unknown state that holds only this key. */
    public Row toRow() {
        Row row = new Row(model);
        for (int i = 0; i < values.length; i++) {
            row.put(model.key().get(i), values[i]);
        }
        return row;
    }

    @Override
    public EntityType type() {
        return model.type();
    }

    @Override
    public List<Column<?>> columns() {
        return model.key().stream().<Column<?>>map(Field::columnHandle).toList();
    }

    @Override
    public List<@Nullable Object> values() {
        return Conditions.listOf(new RowKey(model, values.clone()).values);
    }

    @Override
    public @Nullable Object value() {
        if (values.length != 1) {
            throw new IllegalStateException("The key of " + model + " has several columns: " + columns());
        }
        return values().get(0);
    }

    @Override
    public <T> @Nullable T get(Column<T> column) {
        if (!model.key().containsAll(model.field(column).leaves())) {
            throw new IllegalArgumentException(column + " is not part of the key " + columns());
        }
        return toRow().immutable().get(column);
    }

    @Override
    public boolean primary() {
        return model.hasPrimaryKey();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowKey key
                && type().equals(key.type())
                && Values.keyOf(values).equals(Values.keyOf(key.values));
    }

    @Override
    public int hashCode() {
        return 31 * type().hashCode() + Values.keyOf(values).hashCode();
    }

    @Override
    public String toString() {
        return Stream.of(values)
                .map(value -> value == null ? "null" : ValueText.format(value))
                .collect(joining(", ", model + "(", ")"));
    }
}
