package dev.rowgraph.internal.read;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.read.ReadPlan.Hop;
import dev.rowgraph.internal.read.ReadPlan.SortTerm;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The SQL for an order: its joins, its terms, and the rows that follow a cursor. */
final class OrderSql {
    private record Join(String sourceAlias, Hop hop, String alias) {}

    private final TableSql tables;
    private final List<SortTerm> terms;
    private final List<Join> joins = new ArrayList<>();
    private final List<String> expressions = new ArrayList<>();

    OrderSql(TableSql tables, String rootAlias, List<SortTerm> terms) {
        this.tables = tables;
        this.terms = terms;
        for (SortTerm term : terms) {
            String alias = rootAlias;
            for (Hop hop : term.path()) {
                alias = join(alias, hop);
            }
            expressions.add(tables.column(alias, term.field()));
        }
    }

    private String join(String sourceAlias, Hop hop) {
        for (Join join : joins) {
            if (join.sourceAlias().equals(sourceAlias) && join.hop().link() == hop.link()) {
                return join.alias();
            }
        }
        Join join = new Join(sourceAlias, hop, tables.sql().newAlias());
        joins.add(join);
        return join.alias();
    }

    void writeJoins() {
        joins.forEach(join -> tables.leftJoin(
                join.sourceAlias(), join.hop().link(), join.alias(), join.hop().filter()));
    }

    String expression(int term) {
        return expressions.get(term);
    }

    /** The clause with a leading space, or nothing. */
    String clause() {
        return clause(List.of());
    }

    String clause(List<String> leadingTerms) {
        StringJoiner clause = new StringJoiner(", ", " order by ", "").setEmptyValue("");
        leadingTerms.forEach(clause::add);
        for (int i = 0; i < terms.size(); i++) {
            SortTerm term = terms.get(i);
            clause.add(tables.dialect()
                    .ordering()
                    .orderTerm(expressions.get(i), type(i), term.descending(), term.nullable()));
        }
        return clause.toString();
    }

    private SqlType type(int term) {
        return terms.get(term).field().sqlType();
    }

    /** Writes a predicate for the rows that sort after these values, in a form that lets an index start there. */
    void writeAfter(List<@Nullable Object> values) {
        Sql sql = tables.sql();
        boolean descending = terms.get(0).descending();
        boolean uniform = terms.stream()
                .allMatch(term -> term.descending() == descending
                        && !term.nullable()
                        && comparesPlainly(term.field().sqlType()));
        if (uniform
                && terms.size() > 1
                && tables.dialect().comparisons().comparesRows()
                && values.stream().allMatch(Objects::nonNull)) {
            sql.add("(").add(String.join(", ", expressions)).add(descending ? ") < (" : ") > (");
            for (int i = 0; i < terms.size(); i++) {
                sql.add(i == 0 ? "" : ", ").value(type(i), values.get(i));
            }
            sql.add(")");
            return;
        }
        Object first = values.get(0);
        if (first != null && terms.size() > 1 && (descending || !terms.get(0).nullable())) {
            compare(0, descending ? "<=" : ">=", first);
            sql.add(" and ");
        }
        for (int i = 0; i < terms.size(); i++) {
            sql.add("(");
            beyond(i, values.get(i));
            if (i < terms.size() - 1) {
                sql.add(" or ");
                equal(i, values.get(i));
                sql.add(" and ");
            }
        }
        sql.add(")".repeat(terms.size()));
    }

    private static boolean comparesPlainly(SqlType type) {
        return type.valueType() != ValueType.ENUM && !type.is(SqlType.Trait.UNORDERED);
    }

    private void beyond(int term, @Nullable Object value) {
        boolean descending = terms.get(term).descending();
        if (value == null) {
            tables.sql().add(descending ? expressions.get(term) + " is not null" : "1 = 0");
            return;
        }
        compare(term, descending ? "<" : ">", value);
        if (!descending && terms.get(term).nullable()) {
            tables.sql().add(" or ").add(expressions.get(term)).add(" is null");
        }
    }

    private void equal(int term, @Nullable Object value) {
        if (value == null) {
            tables.sql().add(expressions.get(term)).add(" is null");
        } else {
            compare(term, "=", value);
        }
    }

    private void compare(int term, String operator, Object value) {
        tables.dialect().comparisons().compare(tables.sql(), expressions.get(term), type(term), operator, value);
    }
}
