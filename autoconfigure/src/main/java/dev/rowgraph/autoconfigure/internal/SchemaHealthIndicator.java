package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.internal.definition.SchemaCheck;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.dao.DataAccessException;

/** Down when the live schema lacks something that the domain uses. */
public final class SchemaHealthIndicator implements HealthIndicator {

    private static final long FRESH_NANOS = Duration.ofSeconds(10).toNanos();

    private final List<DefaultEntityStore> stores;
    private final LongSupplier nanoTime;
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable Health last;
    private long comparedAt;

    public SchemaHealthIndicator(List<DefaultEntityStore> stores, LongSupplier nanoTime) {
        this.stores = stores;
        this.nanoTime = nanoTime;
    }

    @Override
    public Health health() {
        lock.lock();
        try {
            long now = nanoTime.getAsLong();
            if (last == null || now - comparedAt >= FRESH_NANOS) {
                last = compare();
                comparedAt = now;
            }
            return last;
        } catch (DataAccessException unreachable) {
            // Not kept, so that the application is up again as soon as its database is.
            return Health.down()
                    .withDetail("error", "The schema cannot be read")
                    .build();
        } finally {
            lock.unlock();
        }
    }

    private Health compare() {
        List<String> differences = stores.stream()
                .flatMap(store -> SchemaCheck.differences(store.domain(), store.dataSource()).stream())
                .toList();
        return (differences.isEmpty() ? Health.up() : Health.down().withDetail("differences", differences))
                .withDetail(
                        "types",
                        stores.stream()
                                .mapToInt(store -> store.domain().types().size())
                                .sum())
                .build();
    }
}
