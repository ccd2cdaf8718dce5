package dev.rowgraph.internal.read;

import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.SummarySelect;
import org.jspecify.annotations.Nullable;

/**
 * The SQL and the column readers for one shape of select. It is immutable, and threads share it.
 *
 * @param chain reads the whole graph in one statement, where that is possible and faster
 * @param total counts the root rows, if the plan asks for that
 * @param direct whether each row can go to a sink as it arrives
 */
record PreparedRead(
        RootRead root,
        @Nullable PageChain chain,
        PreparedGraph graph,
        @Nullable SummarySelect total,
        boolean direct) {
    ReadPlan plan() {
        return graph.plan();
    }

    /** Whether statements follow the first, so that they need a snapshot. */
    boolean needsSnapshot() {
        return chain == null && (total != null || !root.joinsEverything());
    }
}
