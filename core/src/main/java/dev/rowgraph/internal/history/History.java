package dev.rowgraph.internal.history;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.Transactions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.HistorySql;
import dev.rowgraph.internal.sql.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The recorded changes of a store. Each read is a transaction, which keeps it off a replica that may lag. It must not run in
 * another transaction, which would hold the readers' lock until it ends.
 */
@Spi
public final class History {
    private static final int INSERT_BATCH = 500;

    /** That of the column {@code changed_by}. */
    private static final int LONGEST_USER = 255;

    /** How many changes one statement passes over at most, in search of those of some types. */
    private static final long WINDOW = 100_000;

    private final Predicate<TypeModel> recorded;
    private final Transactions transactions;
    private final HistorySql sql;
    private final Positions positions;

    public History(Predicate<TypeModel> recorded, Transactions transactions, Dialect dialect) {
        this.recorded = recorded;
        this.transactions = transactions;
        sql = new HistorySql(dialect);
        positions = new Positions(transactions, sql);
    }

    public boolean records(TypeModel type) {
        return type.isTable() && !type.readOnly() && recorded.test(type);
    }

    /** Stores those of its types, in the write's own transaction. */
    public void record(Session session, List<RecordedChange> changes) {
        List<RecordedChange> own =
                changes.stream().filter(change -> records(change.model())).toList();
        for (int from = 0; from < own.size(); from += INSERT_BATCH) {
            session.batch(own.subList(from, Math.min(own.size(), from + INSERT_BATCH)).stream()
                    .map(this::insert)
                    .toList());
        }
    }

    /** The whole row is kept, since a caller's row condition may ask for any column. */
    private Sql insert(RecordedChange change) {
        Row before = change.before();
        Row after = change.after();
        String user = change.by();
        return sql.insert(
                change.at().toEpochMilli(),
                Arrays.asList(
                        user == null || user.length() <= LONGEST_USER ? user : user.substring(0, LONGEST_USER),
                        change.transaction(),
                        change.model().name(),
                        RowText.key(change.key()),
                        change.operation().verb(),
                        before == null ? null : RowText.format(before, field -> true),
                        after == null ? null : RowText.format(after, change::changes)));
    }

    /** The position of the newest change. All that was committed before this call has a position afterwards. */
    public long catchUp(@Nullable Duration timeout) {
        positions.catchUp(timeout);
        return transactions.write(timeout, session -> positions.bounds(session).last());
    }

    /**
     * A page of the feed, oldest first, as far as it has {@linkplain #catchUp caught up}.
     *
     * @param after null to start with the oldest change that is kept
     * @throws ExpiredCursorException if changes after that position have been pruned
     */
    public ChangePage feed(Sight sight, @Nullable Long after, int limit, @Nullable Duration timeout) {
        List<String> names =
                sight.types().keySet().stream().map(TypeModel::name).sorted().toList();
        return transactions.write(timeout, session -> {
            Positions.Bounds bounds = positions.bounds(session);
            long start = after != null ? after : bounds.pruned();
            if (start > bounds.last()) {
                throw new ExpiredCursorException(
                        "The cursor is ahead of the feed, as after a restore of the database.");
            }
            long end = Math.min(bounds.last(), start + WINDOW);
            ChangePage page = names.isEmpty()
                    ? new ChangePage(List.of(), sight, start, false)
                    : new PageScan(session, sight, limit)
                            .run(start, (from, most) -> sql.ofTypes(names, from, end, most));
            // Asked afterwards, since pruning may have overtaken the scan.
            if (start < positions.bounds(session).pruned()) {
                throw new ExpiredCursorException("Changes after the cursor are no longer kept.");
            }
            return page.hasMore() ? page : new ChangePage(page.entries(), sight, end, end < bounds.last());
        });
    }

    /**
     * A page of one row's changes, newest first, as far as the feed has {@linkplain #catchUp caught up}.
     *
     * @param after null to start with the newest
     */
    public ChangePage ofRow(Sight sight, RowKey key, @Nullable Long after, int limit, @Nullable Duration timeout) {
        String text = RowText.key(key);
        return transactions.write(
                timeout,
                session -> new PageScan(session, sight, limit)
                        .run(
                                after != null ? after : Long.MAX_VALUE,
                                (from, most) -> sql.ofRow(key.model().name(), text, from, most)));
    }

    /** Deletes the changes from before this time. */
    public void prune(Instant cutOff) {
        boolean more = catchUp(null) > 0;
        while (more) {
            more = transactions.write(null, session -> positions.prune(session, cutOff));
        }
    }
}
