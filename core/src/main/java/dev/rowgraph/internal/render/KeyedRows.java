package dev.rowgraph.internal.render;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rendered parts of a select of the rows that belong to some keys. Each {@link KeyedStrategy} puts them together in
 * its own way. The keys are the table {@code k}, with their position in {@code k.n}.
 */
final class KeyedRows {
    final Dialect dialect;
    final ReadPlan plan;
    final List<Field> matched;

    /** Whether the matched columns are those of a junction or of groups, and not the rows' own. */
    final boolean indirect;

    final String alias;

    /** The SQL of the columns that equal a key. */
    final List<String> matchedColumns;

    final String selected;

    /** The select list for a derived table, which needs a name of its own for each column. */
    final String labelled;

    /** The from clause without its keyword, and with the joins that the order needs. */
    final String sources;

    /** As {@link #sources}, for a statement without an order. */
    final String unorderedSources;

    /** The filters, each after an {@code and}. */
    final String filters;

    /** The where clause for the rows of the current row of {@code k}. */
    final String ofCurrentKey;

    /** A term that leads the database to an index of the foreign key and the sort, or nothing. */
    final String indexHint;

    final OrderSql order;
    final String orderClause;

    /**
     * @param keys the fields that the keys are values of
     * @param join how the rows are reached from a parent, if they are an include
     */
    KeyedRows(Renderer renderer, ReadPlan plan, List<Field> matched, List<Field> keys, @Nullable Join join) {
        this.plan = plan;
        this.matched = matched;
        dialect = renderer.dialect();
        TableRef target = renderer.open(plan.source());
        alias = target.alias();
        List<String> columns = plan.output().selected().stream()
                .map(each -> renderer.selected(target, each))
                .toList();
        selected = String.join(", ", columns);
        labelled = IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i) + " as c" + i)
                .collect(joining(", "));
        filters = renderer.and(target);
        String from;
        if (join != null && plan.source() instanceof Source.Summary summary) {
            from = new SummarySql(renderer, summary).ofEachParent(join) + " " + alias;
            matchedColumns = IntStream.range(0, matched.size())
                    .mapToObj(i -> alias + "." + SummarySql.parentColumn(i))
                    .toList();
        } else if (join != null && join.junction() != null) {
            TableRef junction = renderer.open(join.junction());
            from = renderer.pairsOnce(junction, join.link()) + " join " + renderer.from(target) + " on "
                    + renderer.pairs(junction, join.link().exit(), target);
            matchedColumns = renderer.columns(junction, matched);
        } else {
            from = renderer.from(target);
            matchedColumns = renderer.columns(target, matched);
        }
        indirect = plan.grouped() || (join != null && join.junction() != null);
        unorderedSources = from;
        order = new OrderSql(renderer, target, plan.order());
        sources = from + renderer.joins(target);
        orderClause = order.clause(List.of());
        ofCurrentKey = IntStream.range(0, matched.size())
                .mapToObj(i -> equalsKey(i, keys.get(i).sqlType()))
                .collect(joining(" and ", " where ", filters));
        indexHint = indexHint();
    }

    private String equalsKey(int column, SqlType key) {
        Comparisons comparisons = dialect.comparisons();
        SqlType type = matched.get(column).sqlType();
        return comparisons.comparable(matchedColumns.get(column), type)
                + comparisons.equality(type, key)
                + comparisons.comparable("k.k" + (column + 1), type);
    }

    private String indexHint() {
        if (indirect
                || plan.limit() == null
                || plan.order().isEmpty()
                || plan.order().get(0).value().nullable()
                || !plan.order().get(0).field().isStored()) {
            return "";
        }
        Field sorted = plan.order().get(0).field();
        String lowest = dialect.ordering().lowest(sorted.sqlType());
        boolean indexed = plan.type().table().indexes().stream()
                .anyMatch(index -> index.indexOf(sorted.column().name()) == matched.size());
        return lowest != null && indexed ? " and " + order.expression(0) + " >= " + lowest : "";
    }

    static boolean isIndexed(List<Field> fields) {
        return fields.stream()
                .anyMatch(field -> field.isStored()
                        && field.owner().table().indexes().stream()
                                .anyMatch(index ->
                                        index.get(0).equals(field.column().name())));
    }

    /** Writes the from and where clauses that join the keys to their rows. */
    void writeJoinTo(Sql sql, Keys keys, String from) {
        dialect.keySets().keyTable(sql.add(" from "), "k", keys);
        sql.add(" cross join ").add(from).add(ofCurrentKey);
    }

    /** Writes all that follows the select list, in a subquery for the page of the current row of {@code k}. */
    void writePageOfCurrentKey(Sql sql, String orderBy) {
        writePage(
                sql.add(" from ").add(sources).add(ofCurrentKey).add(indexHint).add(orderBy));
    }

    void writePage(Sql sql) {
        dialect.ordering().page(sql, plan.offset(), plan.probingLimit());
    }
}
