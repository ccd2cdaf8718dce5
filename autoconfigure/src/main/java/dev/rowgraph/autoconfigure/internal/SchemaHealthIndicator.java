package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.internal.definition.SchemaCheck;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.internal.store.LiveDomain;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Down when the live schema lacks something that the domain uses. A slow comparison runs on in the background. */
public final class SchemaHealthIndicator implements HealthIndicator {

    private static final long FRESH_NANOS = Duration.ofSeconds(10).toNanos();

    /** A result is kept at least this many times as long as it took, so that a large schema is not read all the time. */
    private static final int REST_FACTOR = 10;

    private final List<DefaultEntityStore> stores;
    private final LongSupplier nanoTime;
    private final Duration patience;
    private CompletableFuture<?> comparison = CompletableFuture.completedFuture(null);
    private Health last;
    private long freshUntil;
    private long patientUntil;

    /** @param patience how long callers wait for a comparison, from its start, before they get the previous result */
    public SchemaHealthIndicator(List<DefaultEntityStore> stores, LongSupplier nanoTime, Duration patience) {
        this.stores = stores;
        this.nanoTime = nanoTime;
        this.patience = patience;
        // The domain has just been read from the schema.
        last = report(List.of());
        freshUntil = nanoTime.getAsLong();
    }

    @Override
    public Health health() {
        Health compared = compared();
        List<String> failures = stores.stream()
                .map(DefaultEntityStore::liveDomain)
                .filter(Objects::nonNull)
                .map(LiveDomain::failure)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return failures.isEmpty()
                ? compared
                : Health.status(compared.getStatus())
                        .withDetails(compared.getDetails())
                        .withDetail("refresh", failures)
                        .build();
    }

    private Health compared() {
        awaited().join();
        synchronized (this) {
            return last;
        }
    }

    private synchronized CompletableFuture<?> awaited() {
        long now = nanoTime.getAsLong();
        if (comparison.isDone() && now - freshUntil >= 0) {
            patientUntil = now + patience.toNanos();
            comparison = CompletableFuture.runAsync(() -> refresh(now), task -> {
                Thread thread = new Thread(task, "rowgraph-health");
                thread.setDaemon(true);
                thread.start();
            });
        }
        return comparison.copy().completeOnTimeout(null, Math.max(0, patientUntil - now), TimeUnit.NANOSECONDS);
    }

    private void refresh(long start) {
        try {
            Health compared = report(differences());
            keep(compared, start + Math.max(FRESH_NANOS, REST_FACTOR * (nanoTime.getAsLong() - start)));
        } catch (RuntimeException unreadable) {
            LogFactory.getLog(SchemaHealthIndicator.class).warn("The schema cannot be read: " + unreadable);
            // Stale at once, so that the application is up again as soon as its database is.
            keep(Health.down().withDetail("error", "The schema cannot be read").build(), start);
        }
    }

    private synchronized void keep(Health health, long until) {
        last = health;
        freshUntil = until;
    }

    private List<String> differences() {
        return stores.stream()
                .flatMap(store -> SchemaCheck.differences(store.newestDomain(), store.dataSource()).stream())
                .toList();
    }

    private Health report(List<String> differences) {
        return (differences.isEmpty() ? Health.up() : Health.down().withDetail("differences", differences))
                .withDetail(
                        "types",
                        stores.stream()
                                .mapToInt(store -> store.newestDomain().types().size())
                                .sum())
                .build();
    }
}
