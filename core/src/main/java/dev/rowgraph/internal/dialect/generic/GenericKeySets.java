package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.KeySets;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class GenericKeySets extends KeySets {
    /** A longer list of {@code values} or chain of {@code or} exhausts some parsers. */
    private static final int MAX_TERMS = 100;

    GenericKeySets(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return MAX_TERMS;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        List<String> casts = IntStream.range(0, keys.types().size())
                .mapToObj(
                        i -> "cast(? as " + GenericValues.holding(keys.types().get(i), column(keys.rows(), i)) + "), ")
                .toList();
        sql.add("(values ");
        int position = 0;
        for (Object[] key : keys.rows()) {
            sql.add(position > 0 ? ", (" : "(");
            for (int i = 0; i < key.length; i++) {
                sql.add(casts.get(i)).parameter(keys.types().get(i), key[i]);
            }
            sql.add(++position).add(")");
        }
        sql.add(") ").add(alias).add("(").add(keyColumns(casts.size())).add(", n)");
    }

    @Override
    protected void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (expressions.size() == 1) {
            super.inSeveral(sql, expressions, keys);
        } else if (keys.rows().size() <= MAX_TERMS) {
            inHalves(sql, expressions, keys);
        } else {
            // Derby compiles a condition to one Java method, whose size is limited, and a subquery to another.
            sql.add("(").each(keys.split(MAX_TERMS), " or ", part -> {
                in(sql.add("exists (select 1 from (values (0)) once(n) where "), expressions, part);
                sql.add(")");
            });
            sql.add(")");
        }
    }
}
