package dev.rowgraph.web.internal.csv;

/** Keeps a spreadsheet from running text, in a way that can be undone exactly. */
final class Formulas {

    private static final String STARTS = "=+-@\t\r";

    private Formulas() {}

    static String disarm(String text) {
        return wouldRun(text) ? "'" + text : text;
    }

    static String restore(String text) {
        return text.startsWith("'") && wouldRun(text) ? text.substring(1) : text;
    }

    private static boolean wouldRun(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return first < text.length() && STARTS.indexOf(text.charAt(first)) >= 0;
    }
}
