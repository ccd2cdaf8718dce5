package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.history.ExpiredCursorException;
import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.history.Sight;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** The change feed after a request has ended, for its subscribers. What each may see was settled by its request. */
public final class Feed {
    private final History history;
    private final @Nullable Duration timeout;

    private Feed(History history, @Nullable Duration timeout) {
        this.history = history;
        this.timeout = timeout;
    }

    /** Null if the request chooses the database, as for a tenant: another thread would read another tenant's changes. */
    public static @Nullable Feed of(Caller caller) {
        DataSource dataSource = caller.store.dataSource();
        while (dataSource instanceof DelegatingDataSource delegating) {
            dataSource = delegating.getTargetDataSource();
        }
        return dataSource instanceof AbstractRoutingDataSource
                ? null
                : new Feed(requireNonNull(caller.store.history()), caller.view.timeout());
    }

    /** The position of the newest committed change. */
    public long end() {
        return history.catchUp(timeout);
    }

    /** Null if changes after the position are no longer kept. */
    public @Nullable ChangePage after(long position, Sight sight, int limit) {
        try {
            return history.feed(sight, position, limit, timeout);
        } catch (ExpiredCursorException expired) {
            return null;
        }
    }
}
