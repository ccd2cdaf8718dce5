package dev.rowgraph.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** A connection that is borrowed for one operation, with all that must be put back afterwards. */
public final class Lease implements AutoCloseable {
    private static final Log LOG = LogFactory.getLog(Lease.class);

    private final Deque<AutoCloseable> cleanUps = new ArrayDeque<>(4);
    private @Nullable Session session;

    Lease() {}

    void start(Session started) {
        session = started;
    }

    public Session session() {
        return requireNonNull(session);
    }

    /** Clean-ups run in the reverse of this order. */
    public void onClose(AutoCloseable cleanUp) {
        cleanUps.push(cleanUp);
    }

    @Override
    public void close() {
        while (!cleanUps.isEmpty()) {
            try {
                cleanUps.pop().close();
            } catch (Exception failure) {
                // The work is done or has failed already; a broken connection is the pool's to discard.
                LOG.debug("Could not clean up a connection", failure);
            }
        }
    }
}
