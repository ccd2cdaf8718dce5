package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.plan.Plan;

/** The ways from a bound plan to one that can be rendered. */
public final class Passes {
    private Passes() {}

    /** For a plan that a caller has asked for. */
    public static <P extends Plan> Planned<P> forCaller(P plan, View view) {
        return forEngine(view == View.UNRESTRICTED ? plan : new HiddenMembers(view).rewrite(plan), view);
    }

    /** For a plan that a write makes for itself. It needs the hidden columns too, but only of the caller's rows. */
    public static <P extends Plan> Planned<P> forEngine(P plan, View view) {
        P allowed = view == View.UNRESTRICTED ? plan : new RowConditions(view).rewrite(plan);
        // After the row conditions, so that a deleted row, such as a membership, grants nothing.
        return new Parameters()
                .separate(plan.source().type().amongSoftDeletes() ? new LiveRows().rewrite(allowed) : allowed);
    }
}
