package dev.rowgraph.internal.jdbc;

import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;

/** Cancels a statement that runs for too long, for a driver that does not. */
final class Deadline implements AutoCloseable {
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private final CompletableFuture<Boolean> watch;

    interface Cancellation {
        void run() throws SQLException;
    }

    Deadline(Cancellation cancellation, int seconds) {
        watch = finished.orTimeout(seconds, TimeUnit.SECONDS).exceptionally(late -> cancel(cancellation));
    }

    private static boolean cancel(Cancellation cancellation) {
        try {
            cancellation.run();
        } catch (SQLException failure) {
            LogFactory.getLog(Deadline.class).warn("Could not cancel a statement that has timed out", failure);
        }
        return false;
    }

    /** Waits for a cancellation that is under way, so that it cannot hit the next statement. */
    @Override
    public void close() {
        finished.complete(true);
        watch.join();
    }
}
