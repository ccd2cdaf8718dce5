package dev.rowgraph.internal.read;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The read of one row by its primary key, worked out once. Planning it anew would take as long as running it. */
public final class KeyLookup {
    /** A dialect may spell the condition differently for some values, so it is written for each key and compared. */
    private record Text(String condition, String statement) {}

    private final List<Field> key;
    private final List<String> keyColumns;
    private final String head;
    private final RowReader reader;
    private Text last = new Text("", "");

    private KeyLookup(ReadPlan plan, Dialect dialect) {
        TableSql tables = new TableSql(dialect);
        String alias = tables.sql().newAlias();
        key = plan.type().key();
        keyColumns = key.stream().map(field -> tables.column(alias, field)).toList();
        head = "select " + tables.selected(alias, plan.fields()) + " from " + tables.table(plan.type()) + " " + alias
                + " where ";
        reader = new RowReader(dialect, plan.type(), plan.fields(), 1);
    }

    /** Null unless the plan reads just the columns of every row of a type with a primary key. */
    public static @Nullable KeyLookup of(ReadPlan plan, Dialect dialect) {
        boolean flat = plan.includes().isEmpty() && plan.follows().isEmpty() && plan.filter() == Filter.all();
        return flat && plan.type().hasPrimaryKey() ? new KeyLookup(plan, dialect) : null;
    }

    /** Null if a part of the key is null. */
    public Object @Nullable [] stored(@Nullable Object[] values) {
        return Filter.stored(key, values);
    }

    List<Entity> run(Session session, Object[] stored) {
        Sql sql = session.dialect().sql();
        for (int i = 0; i < stored.length; i++) {
            session.dialect()
                    .comparisons()
                    .compare(
                            sql.add(i > 0 ? " and " : ""),
                            keyColumns.get(i),
                            key.get(i).sqlType(),
                            "=",
                            stored[i]);
        }
        // Threads may race for this field; each gets a whole, fitting text.
        Text text = last;
        String condition = sql.text();
        if (!text.condition().equals(condition)) {
            text = new Text(condition, head + condition);
            last = text;
        }
        List<Entity> rows = new ArrayList<>(1);
        session.query(sql.finishedAs(text.statement()), result -> rows.add(reader.read(result)));
        return rows;
    }
}
