package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.model.ColumnRole;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.type.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A declared column. */
final class ColumnSpec<T> extends Spec<ColumnOptions<T>> implements ColumnOptions<T> {
    @Nullable
    String columnName;

    @Nullable
    Converter<T, ?> converter;

    @Nullable
    Generator<T> generator;

    @Nullable
    SqlTemplate expression;

    @Nullable
    SqlTemplate aggregate;

    @Nullable
    Supplier<? extends T> defaultValue;

    @Nullable
    ColumnRole role;

    boolean version;
    boolean insertable = true;
    boolean updatable = true;
    boolean lazy;
    boolean searchable;

    private boolean required;
    private int minLength;
    private int maxLength = Integer.MAX_VALUE;
    private @Nullable T min;
    private @Nullable T max;
    private List<Object> allowed = List.of();

    ColumnSpec(Column<T> column) {
        super(column);
    }

    Constraints constraints() {
        return new Constraints(required, minLength, maxLength, min, max, allowed);
    }

    void checkCombination() {
        require(
                Stream.of(columnName, expression, aggregate)
                                .filter(Objects::nonNull)
                                .count()
                        <= 1,
                "can have only one of name, expression and aggregate");
        long fillers =
                Stream.of(generator, defaultValue).filter(Objects::nonNull).count() + (version ? 1 : 0);
        require(fillers <= 1, "can have only one of generator, default value and version");
        require(
                fillers == 0 || (expression == null && aggregate == null),
                "is not stored, so it can have no generator or default value, and be no version");
        require(!version || (!lazy && insertable && updatable), "is a version, so it must be loaded and written");
        Object fixed = defaultValue instanceof Constant<?> constant ? constant.get() : null;
        Violation violation = fixed == null ? null : constraints().check(fixed);
        require(violation == null, "has a default value that " + (violation == null ? "" : violation.message()));
    }

    private record Constant<T>(T get) implements Supplier<T> {}

    @Override
    public ColumnOptions<T> name(String name) {
        return set(() -> columnName = requireNonNull(name, "columnName"));
    }

    @Override
    public ColumnOptions<T> converter(Converter<T, ?> given) {
        return set(() -> converter = requireNonNull(given, "converter"));
    }

    @Override
    public ColumnOptions<T> generator(Generator<T> given) {
        return set(() -> generator = requireNonNull(given, "generator"));
    }

    @Override
    public ColumnOptions<T> expression(String sql) {
        return set(() -> expression = SqlTemplate.parse(sql));
    }

    @Override
    public ColumnOptions<T> aggregate(String sql) {
        return set(() -> aggregate = SqlTemplate.parse(sql));
    }

    @Override
    public ColumnOptions<T> version() {
        return set(() -> version = true);
    }

    @Override
    public ColumnOptions<T> createdAt() {
        return role(ColumnRole.CREATED_AT);
    }

    @Override
    public ColumnOptions<T> updatedAt() {
        return role(ColumnRole.UPDATED_AT);
    }

    @Override
    public ColumnOptions<T> createdBy() {
        return role(ColumnRole.CREATED_BY);
    }

    @Override
    public ColumnOptions<T> updatedBy() {
        return role(ColumnRole.UPDATED_BY);
    }

    @Override
    public ColumnOptions<T> softDelete() {
        return role(ColumnRole.SOFT_DELETE);
    }

    private ColumnOptions<T> role(ColumnRole given) {
        require(role == null || role == given, "can be only one stamp, or the mark of a soft delete");
        return set(() -> role = given);
    }

    @Override
    public ColumnOptions<T> insertable(boolean given) {
        return set(() -> insertable = given);
    }

    @Override
    public ColumnOptions<T> updatable(boolean given) {
        return set(() -> updatable = given);
    }

    @Override
    public ColumnOptions<T> readOnly() {
        return insertable(false).updatable(false);
    }

    @Override
    public ColumnOptions<T> lazy() {
        return set(() -> lazy = true);
    }

    @Override
    public ColumnOptions<T> searchable() {
        return set(() -> searchable = true);
    }

    @Override
    public ColumnOptions<T> defaultValue(T value) {
        return defaultFrom(new Constant<>(requireNonNull(value, "value")));
    }

    @Override
    public ColumnOptions<T> defaultFrom(Supplier<? extends T> supplier) {
        return set(() -> defaultValue = requireNonNull(supplier, "supplier"));
    }

    @Override
    public ColumnOptions<T> required() {
        return set(() -> required = true);
    }

    @Override
    public ColumnOptions<T> length(int fewest, int most) {
        require(handle.valueClass() == String.class, "is no text, so it has no length");
        require(0 <= fewest && fewest <= most, "cannot have a length from " + fewest + " to " + most);
        return set(() -> {
            minLength = fewest;
            maxLength = most;
        });
    }

    @Override
    public ColumnOptions<T> range(@Nullable T lowest, @Nullable T highest) {
        require(Comparable.class.isAssignableFrom(handle.valueClass()), "is not Comparable, so it has no range");
        require(
                lowest == null || Values.compare(lowest, highest) <= 0,
                "cannot range from " + lowest + " to " + highest);
        return set(() -> {
            min = lowest;
            max = highest;
        });
    }

    @Override
    public ColumnOptions<T> allowed(Collection<? extends T> values) {
        require(!values.isEmpty(), "must allow at least one value");
        return set(() -> allowed = List.copyOf(values));
    }
}
