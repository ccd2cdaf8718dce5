package dev.rowgraph.internal.history;

import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.Transactions;
import dev.rowgraph.internal.render.HistorySql;
import dev.rowgraph.internal.sql.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/**
 * Gives committed changes their positions in the feed. An id will not do, since a transaction can take a low one and commit
 * late. So readers number what has been committed, one at a time under the lock of one row, and writers never wait for them.
 * Changes of one row keep their order: its lock makes the later writer take its id after the earlier one has committed.
 */
final class Positions {
    private static final int BATCH = 1000;

    /** The changes after {@code pruned} and up to {@code last} are kept, without a gap. */
    record Bounds(long pruned, long last) {}

    private final Transactions transactions;
    private final HistorySql sql;

    Positions(Transactions transactions, HistorySql sql) {
        this.transactions = transactions;
        this.sql = sql;
    }

    /** Numbers all that was committed before this call. */
    void catchUp(@Nullable Duration timeout) {
        List<Long> newest = transactions.write(timeout, session -> numbers(session, sql.newestUnnumbered()));
        if (!newest.isEmpty()) {
            createBounds(timeout);
            // Each batch is a transaction, so that other readers need not wait for all of a large import.
            boolean more = true;
            while (more) {
                more = transactions.write(timeout, session -> number(session, newest.get(0)));
            }
        }
    }

    private void createBounds(@Nullable Duration timeout) {
        try {
            transactions.write(timeout, session -> exist(session) || session.update(sql.insertBounds()) > 0);
        } catch (DataAccessException failed) {
            // Another reader may have been first.
            if (!transactions.write(timeout, this::exist)) {
                throw failed;
            }
        }
    }

    private boolean exist(Session session) {
        return !numbers(session, sql.bounds()).isEmpty();
    }

    private boolean number(Session session, long upToId) {
        Bounds bounds = lock(session);
        List<Sql> updates = new ArrayList<>();
        for (long id : numbers(session, sql.unnumbered(upToId, BATCH))) {
            updates.add(sql.number(id, bounds.last() + updates.size() + 1));
        }
        if (!updates.isEmpty()) {
            session.batch(updates);
            session.update(sql.setBounds(bounds.pruned(), bounds.last() + updates.size()));
        }
        return updates.size() == BATCH;
    }

    /** Deletes a batch of the oldest changes, up to the first that is not older than this. Says whether there may be more. */
    boolean prune(Session session, Instant cutOff) {
        Bounds bounds = lock(session);
        record Kept(long id, long position, long millis) {}
        List<Kept> oldest = new ArrayList<>();
        session.query(
                sql.oldest(bounds.pruned(), BATCH),
                row -> oldest.add(new Kept(row.getLong(1), row.getLong(2), row.getLong(3))));
        List<Kept> expired = oldest.stream()
                .takeWhile(kept -> kept.millis() < cutOff.toEpochMilli())
                .toList();
        if (!expired.isEmpty()) {
            session.batch(expired.stream().map(kept -> sql.delete(kept.id())).toList());
            session.update(sql.setBounds(expired.get(expired.size() - 1).position(), bounds.last()));
        }
        return expired.size() == BATCH;
    }

    /** It must be the transaction's first statement, so that a snapshot begins after the last holder's commit. */
    private Bounds lock(Session session) {
        session.update(sql.lockBounds());
        return bounds(session);
    }

    Bounds bounds(Session session) {
        List<Bounds> found = new ArrayList<>();
        session.query(sql.bounds(), row -> found.add(new Bounds(row.getLong(1), row.getLong(2))));
        return found.isEmpty() ? new Bounds(0, 0) : found.get(0);
    }

    /** The first column, without null. */
    private static List<Long> numbers(Session session, Sql query) {
        List<Long> numbers = new ArrayList<>();
        session.query(query, row -> {
            long number = row.getLong(1);
            if (!row.wasNull()) {
                numbers.add(number);
            }
        });
        return numbers;
    }
}
