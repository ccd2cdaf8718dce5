package dev.rowgraph.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A Markdown table. */
public final class Table {
    private final StringBuilder text = new StringBuilder();

    public Table(String... headings) {
        this(List.of(headings));
    }

    public Table(List<String> headings) {
        row(headings);
        row(Collections.nCopies(headings.size(), "---"));
    }

    public Table row(String... cells) {
        return row(List.of(cells));
    }

    public Table row(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
        return this;
    }

    /** A time in the unit that suits it. */
    public static String time(double nanos) {
        return nanos < 1e6
                ? number(nanos / 1e3) + " µs"
                : nanos < 1e9 ? number(nanos / 1e6) + " ms" : number(nanos / 1e9) + " s";
    }

    /** About three significant digits. */
    public static String number(double value) {
        return String.format(Locale.ROOT, value < 9.995 ? "%.2f" : value < 99.95 ? "%.1f" : "%,.0f", value);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
