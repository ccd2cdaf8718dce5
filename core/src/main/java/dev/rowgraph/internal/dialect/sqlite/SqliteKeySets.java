package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.KeySets;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.dialect.support.JsonKeys;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

final class SqliteKeySets extends KeySets {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    /** More keys than this travel as JSON. */
    private static final int LISTED_KEYS = 100;

    SqliteKeySets(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return 1_000_000;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        // SQLite builds an index, where the other table has none, only if it expects many keys. It expects 25 rows of
        // json_each, but of a recursive query as many as the limit allows.
        selectKeys(sql.add("(with recursive sized as ("), keys, ", key + 1 as n");
        sql.add(" union all select * from sized where 0) select * from sized limit ")
                .add(keys.rows().size())
                .add(") ")
                .add(alias);
    }

    @Override
    protected void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (expressions.size() == 1 && keys.rows().size() <= LISTED_KEYS) {
            super.inSeveral(sql, expressions, keys);
        } else {
            selectKeys(sql.add(row(comparables(expressions, keys.types()))).add(" in ("), keys, "");
            sql.add(")");
        }
    }

    private static void selectKeys(Sql sql, Keys keys, String more) {
        StringJoiner columns = new StringJoiner(", ");
        for (int i = 0; i < keys.types().size(); i++) {
            String part = "json_extract(value, '$[" + i + "]')";
            String bytes = "unhex(json_extract(value, '$[" + i + "][0]'))";
            columns.add((mayHoldBytes(keys, i) ? "coalesce(" + bytes + ", " + part + ")" : part) + " as k" + (i + 1));
        }
        sql.add("select " + columns + more + " from json_each(");
        sql.value(TEXT, JsonKeys.of(keys, SqliteKeySets::forJson)).add(")");
    }

    private static boolean mayHoldBytes(Keys keys, int column) {
        return keys.rows().stream().anyMatch(key -> key[column] instanceof byte[] || key[column] instanceof BadValue);
    }

    /** One column may hold both bytes and text, so bytes are marked by a list around them. */
    private static Object forJson(SqlType type, Object value) {
        Object compared = SqliteValues.forComparison(type, value);
        return compared instanceof byte[] ? List.of(compared) : compared;
    }
}
