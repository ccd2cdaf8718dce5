package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.KeySets;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class H2KeySets extends KeySets {
    private static final int MAX_ARRAY = 65_536;

    /** H2 searches a list again for each row, but hashes a subquery. */
    private static final int LONGEST_LIST = 200;

    H2KeySets(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return MAX_ARRAY;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        sql.add("unnest(");
        for (int i = 0; i < keys.types().size(); i++) {
            array(sql.add(i > 0 ? ", " : ""), keys, i);
        }
        sql.add(") with ordinality ")
                .add(alias)
                .add("(")
                .add(keyColumns(keys.types().size()))
                .add(", n)");
    }

    private static void array(Sql sql, Keys keys, int index) {
        SqlType type = keys.types().get(index);
        List<@Nullable Object> column = column(keys.rows(), index);
        sql.add("cast(? as " + H2Values.holding(type, column) + " array)").parameter(type.array(""), column);
    }

    @Override
    protected void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        // Too many keys are split with or, since H2 would compute a union of arrays again for each row.
        if (keys.rows().size() > MAX_ARRAY
                || keys.types().stream().anyMatch(type -> type.valueType() == ValueType.ARRAY)
                || (keys.rows().size() > LONGEST_LIST
                        && keys.types().stream().anyMatch(H2KeySets::isConvertedFromText))) {
            inHalves(sql, expressions, keys);
        } else if (keys.rows().size() <= LONGEST_LIST) {
            super.inSeveral(sql, expressions, keys);
        } else {
            selectKeys(sql.add(row(comparables(expressions, keys.types()))).add(" in ("), keys);
            sql.add(")");
        }
    }

    /** H2 converts each value of a list to the column's type, but not the rows of a subquery. */
    private static boolean isConvertedFromText(SqlType type) {
        return type.valueType() == ValueType.ENUM
                || (type.is(SqlType.Trait.OPAQUE) && !type.is(SqlType.Trait.UNORDERED));
    }

    /** Avoids {@code unnest}, which H2 would run again for each row. A subquery around each array has it cast only once. */
    private void selectKeys(Sql sql, Keys keys) {
        for (int i = 0; i < keys.types().size(); i++) {
            boolean text = keys.types().get(i).is(SqlType.Trait.UNORDERED);
            array(sql.add(i > 0 ? ", " : "select ").add(text ? "cast(" : "").add("array_get((select "), keys, i);
            sql.add(" from SYSTEM_RANGE(1, 1)), r.i)").add(text ? " as character varying)" : "");
        }
        sql.add(" from SYSTEM_RANGE(1, ").add(keys.rows().size()).add(") r(i)");
    }
}
