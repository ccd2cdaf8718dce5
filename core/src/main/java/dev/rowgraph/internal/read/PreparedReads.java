package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.PageChainSelect;
import dev.rowgraph.internal.render.RootSelect;
import dev.rowgraph.internal.render.SummarySelect;
import org.springframework.util.ConcurrentLruCache;

/** Keeps the prepared reads that were used last, by their shape. A shape holds no values, so all callers share them. */
public final class PreparedReads {
    private static final int CAPACITY = 256;

    /** A larger plan is prepared anew each time, so that the cache is bounded in bytes and not only in entries. */
    private static final int LARGEST_PLAN = 500;

    private record Shape(Checked<ReadPlan> plan, RootSelect.Options options, boolean chainsPages) {}

    private final Dialect dialect;
    private final ConcurrentLruCache<Shape, PreparedRead> cache = new ConcurrentLruCache<>(CAPACITY, this::prepare);

    public PreparedReads(Dialect dialect) {
        this.dialect = dialect;
    }

    /** @param chainsPages whether one statement may read several levels of pages */
    PreparedRead get(Planned<ReadPlan> planned, RootSelect.Options options, boolean chainsPages) {
        Shape shape = new Shape(planned.shape(), options, chainsPages);
        return planned.size() <= LARGEST_PLAN ? cache.get(shape) : prepare(shape);
    }

    private PreparedRead prepare(Shape shape) {
        Checked<ReadPlan> checked = shape.plan();
        ReadPlan plan = checked.get();
        boolean chains = shape.chainsPages()
                && PageChainSelect.suits(plan, dialect)
                && (!shape.options().withSortValues()
                        || plan.order().stream().allMatch(term -> RootSelect.rowHolds(plan, term)));
        return new PreparedRead(
                new RootRead(checked, dialect, shape.options()),
                chains ? new PageChain(checked, dialect) : null,
                PreparedGraph.of(checked, dialect),
                plan.total() ? SummarySelect.count(Checked.countOf(checked), dialect) : null,
                isDirect(plan));
    }

    /** A derived attribute is the user's function of a row, which may keep that row or need a connection of its own. */
    private static boolean isDirect(ReadPlan plan) {
        return plan.output().isFlat()
                && plan.type().fields().stream().noneMatch(field -> field.origin() instanceof Origin.Derived);
    }
}
