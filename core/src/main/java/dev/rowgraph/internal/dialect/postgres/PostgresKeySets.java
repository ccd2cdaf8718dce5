package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.KeySets;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

final class PostgresKeySets extends KeySets {
    PostgresKeySets(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return 1_000_000;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        if (keys.types().stream().noneMatch(PostgresKeySets::travelsAsText)) {
            unnest(sql, alias, keys.types(), keys.rows());
        } else {
            sql.add("(select ")
                    .add(String.join(", ", elements(keys.types(), true)))
                    .add(", n from ");
            unnest(sql, "u", keys.types(), keys.rows());
            sql.add(") ").add(alias);
        }
    }

    @Override
    protected void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (keys.types().stream().anyMatch(SqlType::hasOwnOperators)) {
            inByOwnOperators(sql, expressions, keys);
            return;
        }
        SqlType first = keys.types().get(0);
        sql.add(row(comparables(expressions, keys.types())));
        if (expressions.size() == 1 && !travelsAsText(first)) {
            array(sql.add(" = any("), first, column(keys.rows(), 0));
        } else {
            List<String> elements = comparables(elements(keys.types(), false), keys.types());
            sql.add(" in (select ").add(String.join(", ", elements)).add(" from ");
            unnest(sql, "u", keys.types(), keys.rows());
        }
        sql.add(")");
    }

    @Override
    public boolean prefersKeyLists() {
        return true;
    }

    /**
     * {@code in} cannot name an operator, and {@code any} takes one column. So each column must be among its values, which
     * can use an index and treats null as {@code in} does, and then all of them must be in one key.
     */
    private void inByOwnOperators(Sql sql, List<String> expressions, Keys keys) {
        StringJoiner sameKey = new StringJoiner(" and ", " where ", "))");
        sql.add("(");
        for (int i = 0; i < expressions.size(); i++) {
            SqlType type = keys.types().get(i);
            sql.add(i > 0 ? " and " : "");
            if (type.hasOwnOperators()) {
                String left = PostgresComparisons.leftSide(expressions.get(i), type, "=");
                array(sql.add(left + "any(cast("), type, column(keys.rows(), i));
                sql.add(" as " + type.name() + "[]))");
                sameKey.add(left + "rowgraph_keys.k" + (i + 1));
            } else {
                int index = i;
                List<Object[]> parts = keys.rows().stream()
                        .map(key -> new Object[] {key[index]})
                        .toList();
                inSeveral(sql, List.of(expressions.get(i)), new Keys(List.of(type), parts));
                sameKey.add(comparisons.comparable(expressions.get(i), type) + " = "
                        + comparisons.comparable("rowgraph_keys.k" + (i + 1), type));
            }
        }
        if (expressions.size() > 1) {
            sql.add(" and (" + String.join(" is null or ", expressions) + " is null or exists (select from ");
            keyTable(sql, "rowgraph_keys", keys);
            sql.add(sameKey.toString());
        }
        sql.add(")");
    }

    /** Whether keys of this type are sent as a text array. Unnest would flatten arrays and rows, and some types have no array. */
    private static boolean travelsAsText(SqlType type) {
        return type.valueType() == ValueType.ARRAY || type.is(SqlType.Trait.OPAQUE) || type.is(SqlType.Trait.UNORDERED);
    }

    static List<String> elements(List<SqlType> types, boolean named) {
        List<String> elements = new ArrayList<>();
        for (SqlType type : types) {
            String name = "k" + (elements.size() + 1);
            String cast = travelsAsText(type) ? name + "::" + PostgresValues.name(type) : name;
            elements.add(named ? cast + " as " + name : cast);
        }
        return elements;
    }

    static void unnest(Sql sql, String alias, List<SqlType> types, List<? extends @Nullable Object[]> rows) {
        sql.add("unnest(");
        for (int i = 0; i < types.size(); i++) {
            array(sql.add(i > 0 ? ", " : ""), types.get(i), column(rows, i));
        }
        sql.add(") with ordinality ")
                .add(alias)
                .add("(")
                .add(keyColumns(types.size()))
                .add(", n)");
    }

    private static void array(Sql sql, SqlType type, List<@Nullable Object> elements) {
        if (travelsAsText(type)) {
            elements.replaceAll(element -> element == null ? null : PostgresLiterals.of(type, element));
            sql.value(SqlType.of(ValueType.TEXT).array("text[]"), elements);
        } else {
            sql.value(type.array(""), elements);
        }
    }
}
