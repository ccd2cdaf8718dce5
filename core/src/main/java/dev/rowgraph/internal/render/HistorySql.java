package dev.rowgraph.internal.render;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements on the tables {@code rowgraph_change} and {@code rowgraph_feed}. */
public record HistorySql(Dialect dialect) {
    private static final SqlType NUMBER = SqlType.of(ValueType.LONG);
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);
    private static final String CHANGES =
            "select feed_position, changed_at, changed_by, transaction_id, type_name, old_values, new_values from rowgraph_change where ";

    /** @param texts the user, transaction, type, key, operation, old values and new values */
    public Sql insert(long millis, List<@Nullable String> texts) {
        Sql sql = sql(
                "insert into rowgraph_change (changed_at, changed_by, transaction_id, type_name, row_key, operation, old_values, new_values) values (?, ?, ?, ?, ?, ?, ?, ?)",
                millis);
        texts.forEach(text -> sql.parameter(TEXT, text));
        return sql;
    }

    public Sql bounds() {
        return sql("select pruned_position, last_position from rowgraph_feed where id = 1");
    }

    public Sql insertBounds() {
        return sql("insert into rowgraph_feed (id, pruned_position, last_position) values (1, 0, 0)");
    }

    /** An update locks a row on every database, which a select does not. */
    public Sql lockBounds() {
        return sql("update rowgraph_feed set last_position = last_position where id = 1");
    }

    public Sql setBounds(long pruned, long last) {
        return sql("update rowgraph_feed set pruned_position = ?, last_position = ? where id = 1", pruned, last);
    }

    /** It gives null if every change has a position. */
    public Sql newestUnnumbered() {
        return sql("select max(id) from rowgraph_change where feed_position is null");
    }

    public Sql unnumbered(long upToId, long most) {
        return first(
                most,
                sql("select id from rowgraph_change where feed_position is null and id <= ? order by id", upToId));
    }

    /** By its key alone, since a range would lock gaps that writers insert into. */
    public Sql number(long id, long position) {
        return sql("update rowgraph_change set feed_position = ? where id = ?", position, id);
    }

    public Sql ofTypes(Collection<String> types, long after, long upTo, long most) {
        Sql sql = sql(CHANGES + "feed_position > ? and feed_position <= ? and type_name in (", after, upTo);
        sql.each(types, ", ", type -> sql.add("?").parameter(TEXT, type));
        return first(most, sql.add(") order by feed_position"));
    }

    public Sql ofRow(String type, String key, long before, long most) {
        Sql sql = sql(
                CHANGES + "feed_position < ? and type_name = ? and row_key = ? order by feed_position desc", before);
        return first(most, sql.parameter(TEXT, type).parameter(TEXT, key));
    }

    public Sql oldest(long after, long most) {
        return first(
                most,
                sql(
                        "select id, feed_position, changed_at from rowgraph_change where feed_position > ? order by feed_position",
                        after));
    }

    public Sql delete(long id) {
        return sql("delete from rowgraph_change where id = ?", id);
    }

    private Sql sql(String text, long... numbers) {
        Sql sql = dialect.sql().add(text);
        for (long number : numbers) {
            sql.parameter(NUMBER, number);
        }
        return sql;
    }

    private Sql first(long most, Sql sql) {
        dialect.ordering().page(sql, 0, most);
        return sql;
    }
}
