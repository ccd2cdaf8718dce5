package dev.rowgraph.web.internal.query;

import cz.jirutka.rsql.parser.ast.Arity;
import cz.jirutka.rsql.parser.ast.ComparisonOperator;
import java.util.stream.Stream;

/** The operators of a filter. */
enum FilterOperator {
    EQUAL(false, "=="),
    NOT_EQUAL(false, "!="),
    LESS(false, "=lt=", "<"),
    LESS_OR_EQUAL(false, "=le=", "<="),
    GREATER(false, "=gt=", ">"),
    GREATER_OR_EQUAL(false, "=ge=", ">="),
    IN(true, "=in="),
    OUT(true, "=out="),
    LIKE(false, "=like="),
    ILIKE(false, "=ilike="),
    NOT_LIKE(false, "=notlike="),
    NOT_ILIKE(false, "=notilike="),
    CONTAINS(false, "=contains="),
    ICONTAINS(false, "=icontains="),
    STARTS(false, "=starts="),
    ENDS(false, "=ends="),
    HAS(true, "=has="),
    HAS_ANY(true, "=hasany="),
    NULL(false, "=null="),
    ANY(false, "=any="),
    NONE(false, "=none="),
    WHERE(true, "=where=");

    private final boolean takesList;
    private final String symbol;
    private final String alias;

    FilterOperator(boolean takesList, String... symbols) {
        this.takesList = takesList;
        symbol = symbols[0];
        alias = symbols[symbols.length - 1];
    }

    String symbol() {
        return symbol;
    }

    ComparisonOperator toRsql() {
        return new ComparisonOperator(
                Stream.of(symbol, alias).distinct().toArray(String[]::new),
                takesList ? Arity.of(0, Integer.MAX_VALUE) : Arity.nary(1));
    }

    static FilterOperator of(ComparisonOperator operator) {
        return Stream.of(values())
                .filter(each -> each.symbol.equals(operator.getSymbol()))
                .findFirst()
                .orElseThrow();
    }
}
