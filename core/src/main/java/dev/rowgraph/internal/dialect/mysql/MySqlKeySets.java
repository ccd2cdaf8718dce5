package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.KeySets;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.dialect.support.JsonKeys;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class MySqlKeySets extends KeySets {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    private static final int BYTES_OF_A_SMALL_VALUE = 72;

    private final long maxPacket;

    MySqlKeySets(Comparisons comparisons, long maxPacket) {
        super(comparisons);
        this.maxPacket = maxPacket;
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        long widest = keys.stream().mapToLong(MySqlKeySets::mostBytes).max().orElse(1);
        // A quarter is left for the rest of the statement.
        return (int) Math.max(1, maxPacket * 3 / 4 / widest);
    }

    /** A quotation mark takes four bytes, once both JSON and SQL have escaped it. */
    private static long mostBytes(@Nullable Object[] key) {
        long bytes = 0;
        for (Object part : key) {
            bytes += BYTES_OF_A_SMALL_VALUE
                    + (part instanceof String text
                            ? 4L * text.length()
                            : part instanceof byte[] binary ? 2L * binary.length : 0);
        }
        return bytes;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        StringJoiner selected = new StringJoiner(", ");
        StringJoiner columns = new StringJoiner(", ");
        for (int i = 0; i < keys.types().size(); i++) {
            SqlType type = keys.types().get(i);
            String name = "k" + (i + 1);
            // MySQL's json_table would make null of an impossible date, but its digits compare as a date does.
            boolean asDigits = type.valueType() == ValueType.DATE && holdsImpossibleDate(keys, i);
            String value =
                    asDigits ? "cast(replace(" + name + ", '-', '') as unsigned)" : MySqlValues.unpacked(name, type);
            selected.add(value + " as " + name);
            columns.add(name + " " + MySqlValues.packed(asDigits ? TEXT : type) + " path '$[" + i + "]'");
        }
        sql.add("(select " + selected + ", n from json_table(" + MySqlValues.TEXT_PARAMETER)
                .parameter(TEXT, JsonKeys.of(keys, MySqlValues::forDriver));
        sql.add(", '$[*]' columns (n for ordinality, " + columns + ")) j) ").add(alias);
    }

    private static boolean holdsImpossibleDate(Keys keys, int column) {
        return keys.rows().stream()
                .anyMatch(key -> MySqlComparisons.isImpossibleDate(keys.types().get(column), key[column]));
    }

    @Override
    protected void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (IntStream.range(0, expressions.size()).anyMatch(column -> holdsImpossibleDate(keys, column))) {
            inHalves(sql, expressions, keys);
        } else {
            super.inSeveral(sql, expressions, keys);
        }
    }
}
