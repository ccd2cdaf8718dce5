package dev.rowgraph.internal.query;

import dev.rowgraph.internal.Spi;
import java.util.List;

/** The functions that make one value from other values of the same row. */
@Spi
public enum Scalar {
    ADD("+", 2, 2),
    SUBTRACT("-", 2, 2),
    MULTIPLY("*", 2, 2),
    DIVIDE("/", 2, 2),
    YEAR("year", 1, 1),
    QUARTER("quarter", 1, 1),
    MONTH("month", 1, 1),
    WEEK("week", 1, 1),
    DAY("day", 1, 1),
    COALESCE("coalesce", 2, 100),
    LOWER("lower", 1, 1),
    UPPER("upper", 1, 1),
    LENGTH("length", 1, 1),
    ROUND("round", 1, 2),
    CONCAT("concat", 2, 100),
    /** How well a full text document matches some words. Only a search uses it. */
    RANK("rank", 2, 2);

    private final String symbol;
    private final int fewestArguments;
    private final int mostArguments;

    Scalar(String symbol, int fewestArguments, int mostArguments) {
        this.symbol = symbol;
        this.fewestArguments = fewestArguments;
        this.mostArguments = mostArguments;
    }

    public String symbol() {
        return symbol;
    }

    public int fewestArguments() {
        return fewestArguments;
    }

    public int mostArguments() {
        return mostArguments;
    }

    public boolean isOperator() {
        return symbol.length() == 1;
    }

    /** The call as the HTTP API spells it. */
    public String format(List<String> arguments) {
        return isOperator()
                ? "(" + String.join(symbol, arguments) + ")"
                : symbol + "(" + String.join(",", arguments) + ")";
    }
}
