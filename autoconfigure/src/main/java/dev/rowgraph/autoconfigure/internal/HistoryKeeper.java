package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Makes sure that a history which is asked for is kept, and prunes it. Several instances may do so at once. */
public final class HistoryKeeper implements SmartInitializingSingleton, AutoCloseable {
    private static final long SHORTEST_PAUSE_MILLIS = 200;
    private static final long LONGEST_PAUSE_MILLIS = 60_000;

    private final HistoryProperties properties;
    private final Stores stores;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "rowgraph-history");
        thread.setDaemon(true);
        return thread;
    });

    public HistoryKeeper(HistoryProperties properties, Stores stores) {
        this.properties = properties;
        this.stores = stores;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failures.
    public void afterSingletonsInstantiated() {
        if (properties.types().isEmpty()) {
            return;
        }
        History history = stores.all().stream()
                .map(DefaultEntityStore::history)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new StartupException(
                        "rowgraph.history.types is set, but the application builds its own store, which keeps no history.",
                        "Let your store bean wrap the one that Rowgraph provides, or remove the property."));
        Duration retention = properties.retention();
        if (retention != null) {
            long pause = Math.max(SHORTEST_PAUSE_MILLIS, Math.min(LONGEST_PAUSE_MILLIS, retention.toMillis() / 10));
            timer.scheduleWithFixedDelay(() -> prune(history, retention), pause, pause, TimeUnit.MILLISECONDS);
        }
    }

    private void prune(History history, Duration retention) {
        try {
            history.prune(Instant.now().minus(retention));
        } catch (RuntimeException failure) {
            if (!timer.isShutdown()) {
                LogFactory.getLog(HistoryKeeper.class)
                        .warn("The history could not be pruned, and will be tried again", failure);
            }
        }
    }

    /** Without an interrupt, which would close an embedded database's file. */
    @Override
    public void close() {
        timer.shutdown();
    }
}
