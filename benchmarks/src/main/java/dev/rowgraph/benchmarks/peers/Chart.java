package dev.rowgraph.benchmarks.peers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws the ratios as bars: a column for each database, and a group for each workload. */
final class Chart {
    private static final List<String> COLOURS =
            List.of("#0b5fd0", "#5aa9ff", "#b9852f", "#5d6670", "#5f9e57", "#a673b5");
    private static final int LABELS = 200;
    private static final int PANEL = 360;
    private static final int UNIT = 75;
    private static final int LONGEST = 4;
    private static final int BAR = 12;
    private static final int GAP = 14;
    private static final int TOP = 96;

    private final StringBuilder svg = new StringBuilder();

    private Chart() {}

    static String of(Map<String, List<Result>> byDatabase) {
        List<String> databases = new ArrayList<>(byDatabase.keySet());
        Collections.reverse(databases);
        Chart chart = new Chart();
        int bottom = TOP;
        for (Map.Entry<String, List<Result>> database : byDatabase.entrySet()) {
            bottom = chart.panel(databases.indexOf(database.getKey()), database.getKey(), database.getValue());
        }
        chart.legend();
        return """
                <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%d" height="%d" font-family="sans-serif" font-size="13" fill="#1f2328">
                <title>Time of each entry as a multiple of hand-written JDBC</title>
                <rect width="100%%" height="100%%" fill="#fff"/>
                %s</svg>
                """.formatted(LABELS + 2 * PANEL, bottom + 26, chart.svg);
    }

    private void legend() {
        add(
                "<text x=\"12\" y=\"24\" font-size=\"15\" font-weight=\"bold\">Time as a multiple of hand-written JDBC (shorter is faster)</text>");
        int x = 12;
        for (Contender contender : Contender.OTHERS) {
            add("<rect x=\"%d\" y=\"38\" width=\"12\" height=\"12\" fill=\"%s\"/>", x, colour(contender));
            add("<text x=\"%d\" y=\"49\">%s</text>", x + 17, contender.caption());
            x += 44 + 7 * contender.caption().length();
        }
    }

    /** Returns where the panel ends. */
    private int panel(int column, String database, List<Result> results) {
        int left = LABELS + column * PANEL;
        add("<text x=\"%d\" y=\"%d\" font-weight=\"bold\">%s</text>", left, TOP - 14, database);
        int y = TOP - GAP;
        for (Result result : results) {
            if (result.contender() != Contender.BASELINE) {
                bar(left, y, result);
                y += BAR;
                continue;
            }
            y += GAP;
            if (column == 0) {
                add(
                        "<text x=\"12\" y=\"%d\">%s</text>",
                        y + BAR, result.workload().caption());
            }
        }
        add("<path d=\"M%d %dV%d\" stroke=\"#1f2328\" stroke-dasharray=\"2 3\"/>", left + UNIT, TOP - 6, y + 4);
        add("<text x=\"%d\" y=\"%d\" font-size=\"11\" text-anchor=\"middle\">JDBC = 1</text>", left + UNIT, y + 17);
        return y;
    }

    private void bar(int left, int y, Result result) {
        double ratio = result.ratio().median();
        int width = (int) Math.round(Math.min(ratio, LONGEST) * UNIT);
        // A bar that is cut off ends in a point.
        add(
                "<path d=\"M%d %dh%dl%d 5l%d 5H%dz\" fill=\"%s\"/>",
                left, y, width, ratio > LONGEST ? 6 : 0, ratio > LONGEST ? -6 : 0, left, colour(result.contender()));
        add("<text x=\"%d\" y=\"%d\" font-size=\"10\">%.2f</text>", left + Math.max(width, UNIT) + 9, y + 9, ratio);
    }

    private static String colour(Contender contender) {
        return COLOURS.get(Contender.OTHERS.indexOf(contender));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
