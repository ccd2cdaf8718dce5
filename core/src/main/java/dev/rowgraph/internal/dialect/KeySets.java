package dev.rowgraph.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds rows by many keys at once, through a list or a table of the keys. */
public abstract class KeySets {
    protected final Comparisons comparisons;

    protected KeySets(Comparisons comparisons) {
        this.comparisons = comparisons;
    }

    /** How many of these keys fit in one {@link #keyTable} or {@link #in}. */
    public abstract int maxKeys(List<? extends @Nullable Object[]> keys);

    /**
     * Writes a table of the keys for a from clause, with its alias. Its columns are {@code k1}, {@code k2}, … and
     * {@code n}, the key's position from 1; none is quoted. There is at least one key.
     */
    public abstract void keyTable(Sql sql, String alias, Keys keys);

    /** Writes a predicate that the expressions equal one of the keys. It takes any number of keys above zero. */
    public void in(Sql sql, List<String> expressions, Keys keys) {
        if (keys.rows().size() > 1) {
            inSeveral(sql, expressions, keys);
        } else {
            equalsKey(sql, expressions, keys.types(), keys.rows().get(0));
        }
    }

    /** Whether {@link #in} finds rows faster than a join with a {@link #keyTable} does. */
    public boolean prefersKeyLists() {
        return false;
    }

    /** As {@link #in}, for two keys or more. */
    protected void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        sql.add(row(comparables(expressions, keys.types()))).add(" in (");
        sql.each(keys.rows(), ", ", key -> {
            sql.add(key.length > 1 ? "(" : "");
            for (int i = 0; i < key.length; i++) {
                comparisons.operand(sql.add(i > 0 ? ", " : ""), keys.types().get(i), key[i]);
            }
            sql.add(key.length > 1 ? ")" : "");
        });
        sql.add(")");
    }

    /** Joins two halves of the keys with {@code or}. A flat chain would exceed some parsers' limit on depth. */
    protected final void inHalves(Sql sql, List<String> expressions, Keys keys) {
        sql.add("(").each(keys.split((keys.rows().size() + 1) / 2), " or ", half -> in(sql, expressions, half));
        sql.add(")");
    }

    protected final void equalsKey(Sql sql, List<String> expressions, List<SqlType> types, Object[] key) {
        sql.add(key.length > 1 ? "(" : "");
        for (int i = 0; i < key.length; i++) {
            comparisons.compare(sql.add(i > 0 ? " and " : ""), expressions.get(i), types.get(i), "=", key[i]);
        }
        sql.add(key.length > 1 ? ")" : "");
    }

    protected final List<String> comparables(List<String> expressions, List<SqlType> types) {
        return IntStream.range(0, expressions.size())
                .mapToObj(i -> comparisons.comparable(expressions.get(i), types.get(i)))
                .toList();
    }

    /** {@code k1, k2, …}. */
    protected static String keyColumns(int count) {
        return count == 1
                ? "k1"
                : IntStream.rangeClosed(1, count).mapToObj(i -> "k" + i).collect(joining(", "));
    }

    /** One expression as it is, and several as a row. */
    protected static String row(List<String> expressions) {
        return expressions.size() == 1 ? expressions.get(0) : "(" + String.join(", ", expressions) + ")";
    }

    protected static List<@Nullable Object> column(List<? extends @Nullable Object[]> rows, int index) {
        List<@Nullable Object> values = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            values.add(row[index]);
        }
        return values;
    }
}
