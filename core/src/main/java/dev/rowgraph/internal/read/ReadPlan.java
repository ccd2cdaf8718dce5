package dev.rowgraph.internal.read;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to read of one type, and what to load for its rows.
 *
 * @param fields the columns to select; a primary key comes first
 */
public record ReadPlan(
        TypeModel type,
        List<Field> fields,
        Filter filter,
        List<SortTerm> order,
        long offset,
        @Nullable Integer limit,
        boolean total,
        List<Include> includes,
        List<Include> follows,
        int followDepth) {
    /** @param junctionFilter the junction rows that count, for a link that has some */
    public record Include(Link link, Filter junctionFilter, ReadPlan plan) {}

    /** One direct link on the way to a sort column, with the target rows that count. */
    public record Hop(Link link, Filter filter) {}

    public record SortTerm(List<Hop> path, Field field, boolean descending) {
        boolean nullable() {
            return !path.isEmpty() || !field.isStored() || field.column().nullable();
        }
    }

    /** Just these columns of the rows that match, in no order. */
    public static ReadPlan flat(TypeModel type, List<Field> fields, Filter filter) {
        return new ReadPlan(type, fields, filter, List.of(), 0, null, false, List.of(), List.of(), 0);
    }

    /** Just these columns of the rows that match, in the order of their primary key. */
    public static ReadPlan byKey(TypeModel type, List<Field> fields, Filter filter) {
        List<SortTerm> order = type.hasPrimaryKey()
                ? type.key().stream()
                        .map(field -> new SortTerm(List.of(), field, false))
                        .toList()
                : List.of();
        return new ReadPlan(type, fields, filter, order, 0, null, false, List.of(), List.of(), 0);
    }

    boolean paged() {
        return limit != null || offset > 0;
    }

    /** One row beyond the limit tells whether there are more. */
    @Nullable
    Long probingLimit() {
        return limit == null ? null : limit + 1L;
    }
}
