package dev.rowgraph.internal.history;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills one page with the changes that a caller sees. Its work and memory are bounded, so it may end the page early. */
final class PageScan {
    private static final int BATCH = 100;
    private static final int MOST_BATCHES = 200;
    private static final long MOST_CHARACTERS = 2_000_000;

    /** Gives the changes that follow a position. */
    interface Query {
        Sql after(long position, int most);
    }

    private final Session session;
    private final Map<String, TypeModel> types;
    private final Sight sight;
    private final int limit;
    private long characters;

    PageScan(Session session, Sight sight, int limit) {
        this.session = session;
        types = sight.types().keySet().stream().collect(Collectors.toMap(TypeModel::name, type -> type));
        this.sight = sight;
        this.limit = limit;
    }

    ChangePage run(long start, Query query) {
        List<ChangePage.Entry> page = new ArrayList<>();
        long position = start;
        for (int batch = 0; batch < MOST_BATCHES && characters < MOST_CHARACTERS; batch++) {
            List<ChangePage.Entry> read = read(query.after(position, BATCH));
            for (ChangePage.Entry entry : sight.filter(session, read)) {
                if (page.size() == limit) {
                    return new ChangePage(page, sight, position, true);
                }
                page.add(entry);
                position = entry.position();
            }
            position = read.isEmpty() ? position : read.get(read.size() - 1).position();
            if (read.size() < BATCH && characters < MOST_CHARACTERS) {
                return new ChangePage(page, sight, position, false);
            }
        }
        return new ChangePage(page, sight, position, true);
    }

    private List<ChangePage.Entry> read(Sql sql) {
        return session.withinTimeout(sql, statement -> {
            List<ChangePage.Entry> read = new ArrayList<>();
            // A driver that can fetch a few rows at a time need not hold a whole batch of wide ones.
            statement.setFetchSize(BATCH / 10);
            try (ResultSet rows = Session.results(statement)) {
                while (characters < MOST_CHARACTERS && rows.next()) {
                    read.add(entry(rows));
                }
            }
            return read;
        });
    }

    private ChangePage.Entry entry(ResultSet row) throws SQLException {
        long position = row.getLong(1);
        Instant at = Instant.ofEpochMilli(row.getLong(2));
        String by = row.getString(3);
        String transaction = row.getString(4);
        TypeModel type = requireNonNull(types.get(row.getString(5)));
        String before = row.getString(6);
        String changed = row.getString(7);
        List<String> both = Stream.of(before, changed).filter(Objects::nonNull).toList();
        both.forEach(text -> characters += text.length());
        return new ChangePage.Entry(
                position,
                new RecordedChange(
                        type,
                        before == null ? null : RowText.parse(type, List.of(before)),
                        changed == null ? null : RowText.parse(type, both),
                        at,
                        by,
                        transaction));
    }
}
