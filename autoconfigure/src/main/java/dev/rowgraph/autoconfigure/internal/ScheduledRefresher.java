package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.domain.SchemaRefresher;
import dev.rowgraph.internal.store.LiveDomain;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Reads the schema again on request, and at an interval while the application runs. */
public final class ScheduledRefresher implements SchemaRefresher, SmartLifecycle {
    private static final Log LOG = LogFactory.getLog(SchemaRefresher.class);

    private final LiveDomain domain;
    private final Duration interval;
    private volatile @Nullable ScheduledExecutorService timer;

    /** @param interval zero for none */
    public ScheduledRefresher(LiveDomain domain, Duration interval) {
        this.domain = domain;
        this.interval = interval;
    }

    @Override
    public boolean refresh() {
        boolean changed = domain.refresh();
        if (changed) {
            LOG.info("The schema has changed. There are now " + domain.types().size() + " types.");
        }
        return changed;
    }

    private void refreshOrWarn() {
        String before = domain.failure();
        try {
            refresh();
        } catch (RuntimeException refused) {
            if (!Objects.equals(before, domain.failure())) {
                LOG.warn("Rowgraph keeps the schema that it has: " + refused.getMessage());
            }
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void start() {
        if (!interval.isZero()) {
            CustomizableThreadFactory threads = new CustomizableThreadFactory("rowgraph-refresh-");
            threads.setDaemon(true);
            ScheduledExecutorService started = Executors.newSingleThreadScheduledExecutor(threads);
            started.scheduleWithFixedDelay(
                    this::refreshOrWarn, interval.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
            timer = started;
        }
    }

    @Override
    public void stop() {
        ScheduledExecutorService running = timer;
        timer = null;
        if (running != null) {
            // An interrupt would close the file of an embedded database.
            running.shutdown();
        }
    }

    @Override
    public boolean isRunning() {
        return timer != null;
    }
}
