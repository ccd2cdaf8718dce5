package dev.rowgraph.internal.read;

import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.render.Lock;
import dev.rowgraph.internal.render.RootSelect;
import java.util.List;

/** Takes a bound plan through the passes, and finds the prepared read for what is left. It touches no connection. */
public final class ReadPreparer {
    /** Beyond this, reading each shared parent once is faster than joining it to every row. */
    private static final int MOST_ROWS_TO_JOIN = 100;

    private final PreparedReads cache;
    private final View view;

    public ReadPreparer(PreparedReads cache, View view) {
        this.cache = cache;
        this.view = view;
    }

    /** @param paging whether to find out about the rows after the page */
    public Read page(ReadPlan plan, SelectSpec select, boolean paging) {
        boolean joins = !select.locks() && !plan.includes().isEmpty() && givesFewRows(plan);
        return prepare(
                plan,
                select,
                paging,
                new RootSelect.Options(joins, Read.givesCursor(plan, paging), lock(select)),
                !select.locks());
    }

    /** @param inPages whether the rows will be read a page at a time, each after the cursor of the one before */
    public Read stream(ReadPlan plan, SelectSpec select, boolean inPages) {
        return prepare(
                plan, select, false, new RootSelect.Options(false, inPages && plan.keyed(), lock(select)), false);
    }

    private Read prepare(
            ReadPlan plan, SelectSpec select, boolean paging, RootSelect.Options options, boolean chainsPages) {
        Planned<ReadPlan> planned = Passes.forCaller(plan.fromStart(), view);
        if (view.meter() != Meter.NONE) {
            TextCopies.limit(planned.shape().get());
        }
        return new Read(cache.get(planned, options, chainsPages), planned.values(), select, paging);
    }

    private static Lock lock(SelectSpec select) {
        return switch (select.locking()) {
            case NONE -> Lock.NONE;
            case WAIT -> Lock.EXCLUSIVE;
            case SKIP_LOCKED -> Lock.SKIP_LOCKED;
            case NO_WAIT -> Lock.NO_WAIT;
        };
    }

    private static boolean givesFewRows(ReadPlan plan) {
        return (plan.limit() != null && plan.limit() <= MOST_ROWS_TO_JOIN) || namesFewKeys(plan.type(), plan.filter());
    }

    private static boolean namesFewKeys(TypeModel type, Filter filter) {
        if (filter instanceof Filter.In in) {
            return in.keys().value().rows().size() <= MOST_ROWS_TO_JOIN && isUnique(type, in.subjects());
        } else if (filter instanceof Filter.Compare compare) {
            return compare.operator() == Conditions.Operator.EQUAL && isUnique(type, compare.subjects());
        } else if (filter instanceof Filter.Refers refers) {
            return namesFewKeys(type, refers.foreignKey());
        }
        return filter instanceof Filter.And and && and.filters().stream().anyMatch(part -> namesFewKeys(type, part));
    }

    private static boolean isUnique(TypeModel type, List<Expression> values) {
        return type.isUnique(values.stream().map(Expression::field).toList());
    }
}
