package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.plan.DeletionFilters;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Rewriter;
import dev.rowgraph.internal.plan.Source;

/** Narrows every source to the rows that are not soft-deleted, unless its filter asks for those too. */
final class LiveRows extends Rewriter {
    @Override
    protected Source source(Source source) {
        Source narrowed = super.source(source);
        DeletionMark mark = source.type().deletionMark();
        return mark == null || !(source instanceof Source.Table) || asksForDeleted(source.filter())
                ? narrowed
                : narrowed.with(narrowed.filter().and(DeletionFilters.live(mark)));
    }

    private static boolean asksForDeleted(Filter filter) {
        return filter instanceof Filter.EvenDeleted
                || (filter instanceof Filter.And and && and.filters().stream().anyMatch(LiveRows::asksForDeleted));
    }

    @Override
    protected Filter filter(Filter filter) {
        if (filter instanceof Filter.EvenDeleted even) {
            return filter(even.filter());
        }
        // A foreign key alone does not tell whether its row is deleted.
        return filter instanceof Filter.Refers refers
                        && refers.link().targetModel().deletionMark() != null
                ? refers.foreignKey().and(super.filter(Filter.exists(refers.link(), Filter.all())))
                : super.filter(filter);
    }
}
