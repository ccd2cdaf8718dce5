package dev.rowgraph.internal.write;

import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowFinder;
import java.util.function.Predicate;

/**
 * What all stages of one write share.
 *
 * @param listenedTo whether any listener applies to a type
 */
public record WriteContext(
        WriteRequest request, View view, Session session, Predicate<TypeModel> listenedTo, Failures failures) {
    /** Finds only the rows that exist for the caller. */
    public RowFinder finder() {
        return new RowFinder(session, view);
    }
}
