package dev.rowgraph.domain;

import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a definition can say about a column.
 *
 * @param <T> the class of its value
 * @since 1.0
 */
public interface ColumnOptions<T> extends AttributeOptions {
    @Override
    ColumnOptions<T> caption(String caption);

    /** The column's name in SQL, in any letter case. Its discovered attribute then no longer exists. */
    ColumnOptions<T> name(String columnName);

    /** Not needed between number types, text and an enum or {@code UUID}, or kinds of timestamp and date. */
    ColumnOptions<T> converter(Converter<T, ?> converter);

    ColumnOptions<T> generator(Generator<T> generator);

    /**
     * Makes this a read-only column that an SQL expression or a subquery gives. In the SQL, {@code {attribute}} stands
     * for a column of the same row: {@code select count(*) from track where album_id = {albumId}}.
     */
    ColumnOptions<T> expression(String sql);

    /**
     * Makes this an aggregate of a {@linkplain EntityDefinition.Builder#groupBy grouped} type. In the SQL,
     * {@code {attribute}} stands for a column of the type that is grouped: {@code sum({total})}.
     */
    ColumnOptions<T> aggregate(String sql);

    /** Makes this whole number the row's version: each update compares it alone, and raises it. */
    ColumnOptions<T> version();

    /**
     * Makes this timestamp the time of the insert. No caller can set it.
     *
     * @since 1.1
     */
    ColumnOptions<T> createdAt();

    /**
     * Makes this timestamp the time of the last write. No caller can set it.
     *
     * @since 1.1
     */
    ColumnOptions<T> updatedAt();

    /**
     * Fills this column with the name of the user who inserts the row. No caller can set it.
     *
     * @since 1.1
     */
    ColumnOptions<T> createdBy();

    /**
     * Fills this column with the name of the user who wrote the row last. No caller can set it.
     *
     * @since 1.1
     */
    ColumnOptions<T> updatedBy();

    /**
     * Makes a delete set this timestamp or boolean, and keep the row. Reads then pass over it, until it is restored.
     *
     * @since 1.1
     */
    ColumnOptions<T> softDelete();

    ColumnOptions<T> insertable(boolean insertable);

    ColumnOptions<T> updatable(boolean updatable);

    /** Neither insertable nor updatable. */
    ColumnOptions<T> readOnly();

    /** Loads the column only when a select names it. */
    ColumnOptions<T> lazy();

    /** Lets a text search look at this column. */
    ColumnOptions<T> searchable();

    /** What an insert stores where the value is absent. */
    ColumnOptions<T> defaultValue(T value);

    /** As {@link #defaultValue}, made anew for each row. */
    ColumnOptions<T> defaultFrom(Supplier<? extends T> supplier);

    /** Refuses null, although the column could hold it. */
    ColumnOptions<T> required();

    /** The fewest and the most characters of a text. */
    ColumnOptions<T> length(int min, int max);

    /** The smallest and the largest value; null for no limit. */
    ColumnOptions<T> range(@Nullable T min, @Nullable T max);

    /** Refuses any other value but null. */
    ColumnOptions<T> allowed(Collection<? extends T> values);
}
