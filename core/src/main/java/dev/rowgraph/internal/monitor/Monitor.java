package dev.rowgraph.internal.monitor;

import dev.rowgraph.EntityType;
import dev.rowgraph.internal.Spi;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches a store's operations. Without an observer it costs nothing. */
@Spi
public final class Monitor {

    public static final Monitor DEFAULT = new Monitor(null, new StatementLog(Duration.ofSeconds(1), false));

    private final @Nullable OperationObserver observer;
    private final StatementLog log;

    @SuppressWarnings("ThreadLocalUsage") // Each store counts its own statements.
    private final ThreadLocal<@Nullable Tally> current = new ThreadLocal<>();

    public Monitor(@Nullable OperationObserver observer, StatementLog log) {
        this.observer = observer;
        this.log = log;
    }

    public StatementLog log() {
        return log;
    }

    /** That of the operation on this thread, if it is observed. */
    public @Nullable Tally tally() {
        return observer == null ? null : current.get();
    }

    public <T> T observe(String operation, @Nullable EntityType type, Supplier<T> work) {
        if (observer == null) {
            return work.get();
        }
        OperationObserver.Span span = observer.start(operation, type);
        Tally outer = current.get();
        Tally tally = new Tally(span);
        current.set(tally);
        try {
            return span.within(work);
        } catch (RuntimeException | Error failure) {
            tally.fail(failure);
            throw failure;
        } finally {
            current.set(outer);
            tally.release();
        }
    }
}
