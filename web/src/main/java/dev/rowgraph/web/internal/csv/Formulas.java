package dev.rowgraph.web.internal.csv;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running text as a formula, by an apostrophe that an import takes off again. */
final class Formulas {

    private static final String STARTS = "=+-@\t\r";

    /** How some programs keep a spreadsheet from dropping leading zeros: ="007". */
    private static final Pattern DIGITS_AS_TEXT = Pattern.compile("=\"[-+\\d .]+\"");

    private Formulas() {}

    static String disarm(String text) {
        return wouldRun(text) ? "'" + text : text;
    }

    static String restore(String text) {
        if (text.startsWith("=") && DIGITS_AS_TEXT.matcher(text).matches()) {
            return text.substring(2, text.length() - 1);
        }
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
