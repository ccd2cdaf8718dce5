package dev.rowgraph.internal.write.pass;

import dev.rowgraph.ChangeListener;
import dev.rowgraph.CurrentUser;
import dev.rowgraph.WriteListener;
import dev.rowgraph.internal.history.History;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a store tells of its writes, and who makes them.
 *
 * @param history null if no type has one
 */
public record Observers(
        List<WriteListener> writeListeners,
        List<ChangeListener> changeListeners,
        @Nullable History history,
        CurrentUser user) {}
