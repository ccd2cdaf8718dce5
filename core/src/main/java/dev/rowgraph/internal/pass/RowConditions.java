package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.plan.ConditionBinder;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Rewriter;
import dev.rowgraph.internal.plan.Source;

/** Narrows every source to the rows that exist for the caller. */
final class RowConditions extends Rewriter {
    private final View view;

    RowConditions(View view) {
        this.view = view;
    }

    @Override
    protected Source source(Source source) {
        Source narrowed = super.source(source);
        if (source instanceof Source.Summary) {
            // Its rows have been narrowed, and the rule says nothing about groups.
            return narrowed;
        }
        // The rule is the application's, so it is not narrowed in turn, and may read what the caller cannot.
        Filter rule =
                ConditionBinder.bind(source.type(), view.rules(source.type()).rows());
        return narrowed.with(rule.and(narrowed.filter()));
    }

    /** A foreign key alone does not tell whether its row exists for the caller. */
    @Override
    protected Filter filter(Filter filter) {
        return filter instanceof Filter.Refers refers
                        && view.confines(refers.link().targetModel())
                ? refers.foreignKey().and(super.filter(Filter.exists(refers.link(), Filter.all())))
                : super.filter(filter);
    }
}
