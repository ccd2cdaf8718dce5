package dev.rowgraph.internal.render;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.plan.SortTerm;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The SQL for an order: its terms, and the rows that follow a cursor. */
final class OrderSql {
    private final Dialect dialect;
    private final List<SortTerm> terms;
    private final List<String> expressions;
    private final List<String> rendered;

    OrderSql(Renderer renderer, TableRef table, List<SortTerm> terms) {
        this.terms = terms;
        dialect = renderer.dialect();
        expressions =
                terms.stream().map(term -> renderer.joined(table, term.value())).toList();
        rendered = IntStream.range(0, terms.size())
                .mapToObj(i -> dialect.ordering()
                        .orderTerm(expressions.get(i), type(i), terms.get(i).descending(), nullable(i)))
                .toList();
    }

    String expression(int term) {
        return expressions.get(term);
    }

    /** The clause with a leading space, or nothing. */
    String clause(List<String> leadingTerms) {
        StringJoiner clause = new StringJoiner(", ", " order by ", "").setEmptyValue("");
        leadingTerms.forEach(clause::add);
        rendered.forEach(clause::add);
        return clause.toString();
    }

    private SqlType type(int term) {
        return terms.get(term).value().type();
    }

    private boolean nullable(int term) {
        return terms.get(term).value().nullable();
    }

    /** Writes a predicate for the rows that sort after these values, in a form that lets an index start there. */
    void writeAfter(Sql sql, List<@Nullable Object> values) {
        boolean descending = terms.get(0).descending();
        boolean uniform = IntStream.range(0, terms.size())
                .allMatch(i -> terms.get(i).descending() == descending && !nullable(i) && comparesPlainly(type(i)));
        if (uniform
                && terms.size() > 1
                && dialect.comparisons().comparesRows()
                && values.stream().allMatch(Objects::nonNull)) {
            sql.add("(").add(String.join(", ", expressions)).add(descending ? ") < (" : ") > (");
            for (int i = 0; i < terms.size(); i++) {
                sql.add(i == 0 ? "" : ", ").value(type(i), values.get(i));
            }
            sql.add(")");
            return;
        }
        Object first = values.get(0);
        if (first != null && terms.size() > 1 && (descending || !nullable(0))) {
            compare(sql, 0, descending ? "<=" : ">=", first);
            sql.add(" and ");
        }
        for (int i = 0; i < terms.size(); i++) {
            beyond(sql.add("("), i, values.get(i));
            if (i < terms.size() - 1) {
                equal(sql.add(" or "), i, values.get(i));
                sql.add(" and ");
            }
        }
        sql.add(")".repeat(terms.size()));
    }

    private static boolean comparesPlainly(SqlType type) {
        return type.valueType() != ValueType.ENUM && !type.is(SqlType.Trait.UNORDERED) && !type.hasOwnOperators();
    }

    private void beyond(Sql sql, int term, @Nullable Object value) {
        boolean descending = terms.get(term).descending();
        if (value == null) {
            sql.add(descending ? expressions.get(term) + " is not null" : "1 = 0");
            return;
        }
        compare(sql, term, descending ? "<" : ">", value);
        if (!descending && nullable(term)) {
            sql.add(" or ").add(expressions.get(term)).add(" is null");
        }
    }

    private void equal(Sql sql, int term, @Nullable Object value) {
        if (value == null) {
            sql.add(expressions.get(term)).add(" is null");
        } else {
            compare(sql, term, "=", value);
        }
    }

    private void compare(Sql sql, int term, String operator, Object value) {
        dialect.ordering().compareAsSorted(sql, expressions.get(term), type(term), operator, value);
    }
}
