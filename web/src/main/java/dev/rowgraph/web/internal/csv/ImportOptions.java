package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.wire.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * What a request says about how to read its file. Null leaves a matter to the file.
 *
 * @param header the number of the header's line
 * @param keepRounded whether a number such as 1.23457E+15 is meant as it stands
 * @param insertEmptyKeys whether a line without the key of an upsert is a new row
 * @param keepKeys whether new rows keep the keys that the database would always generate
 */
record ImportOptions(
        @Nullable String dateOrder,
        @Nullable String decimal,
        @Nullable Integer header,
        @Nullable Choice extraLines,
        @Nullable Choice emptyRows,
        boolean keepRounded,
        boolean insertEmptyKeys,
        boolean keepKeys) {

    static final String DATE_ORDER = "dateOrder";
    static final String DECIMAL = "decimal";
    static final String HEADER = "header";
    static final String EXTRA_LINES = "extraLines";
    static final String EMPTY_ROWS = "emptyRows";
    static final String ROUNDED = "rounded";
    static final String EMPTY_KEYS = "emptyKeys";
    static final String KEYS = "keys";

    enum Choice {
        KEEP,
        SKIP
    }

    static ImportOptions of(Parameters parameters) {
        parameters.allowOnly(
                "onConflict", DATE_ORDER, DECIMAL, HEADER, EXTRA_LINES, EMPTY_ROWS, ROUNDED, EMPTY_KEYS, KEYS);
        return new ImportOptions(
                parameters.choice(DATE_ORDER, DateSpelling.CONVENTIONS.toArray(String[]::new)),
                parameters.choice(DECIMAL, NumberSpelling.CONVENTIONS.toArray(String[]::new)),
                lineNumber(parameters.single(HEADER)),
                choice(parameters, EXTRA_LINES),
                choice(parameters, EMPTY_ROWS),
                parameters.choice(ROUNDED, "keep") != null,
                parameters.choice(EMPTY_KEYS, "insert") != null,
                parameters.choice(KEYS, "keep") != null);
    }

    private static @Nullable Integer lineNumber(@Nullable String text) {
        if (text != null && !text.matches("[1-9]\\d{0,8}")) {
            throw ApiException.badRequest("The parameter " + HEADER + " must be the number of a line, but is "
                    + ApiException.quote(text) + ".");
        }
        return text == null ? null : Integer.valueOf(text);
    }

    private static @Nullable Choice choice(Parameters parameters, String name) {
        String given = parameters.choice(name, "keep", "skip");
        return given == null ? null : given.equals("keep") ? Choice.KEEP : Choice.SKIP;
    }
}
