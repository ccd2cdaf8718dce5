package dev.rowgraph.internal.write.pass;

import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Actions that have been through the {@link WritePasses}. Only those can make one, and the runner takes nothing else. */
public final class CheckedActions {
    private final List<WriteAction> actions;

    CheckedActions(List<WriteAction> actions) {
        this.actions = actions;
    }

    public List<WriteAction> that(Predicate<WriteAction> wanted) {
        List<WriteAction> found = new ArrayList<>(actions);
        found.removeIf(wanted.negate());
        return found;
    }
}
