package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.csv.ImportOptions.Choice;
import org.jspecify.annotations.Nullable;

/** Tells a row of nulls from the empty lines that people and spreadsheets leave in a file. Both look like ",,". */
final class EmptyRows {

    private final Sheet sheet;
    private final boolean kept;
    private final boolean inDoubt;
    private long firstEmpty;
    private boolean rowFollows;

    /** @param possible whether an export of the type can hold a row of nulls */
    EmptyRows(Sheet sheet, boolean possible, @Nullable Choice choice) {
        this.sheet = sheet;
        kept = choice == null ? possible && sheet.startsLikeExport() : choice == Choice.KEEP;
        inDoubt = choice == null && possible && !kept;
    }

    boolean isRow(Line line) {
        // An export writes a row of empty strings as "","".
        return !line.isEmpty() || (hasEveryField(line) && (kept || (line.allQuoted() && sheet.startsLikeExport())));
    }

    private boolean hasEveryField(Line line) {
        return line.cells().size() >= sheet.header().cells().size();
    }

    void observe(Line line) {
        if (!line.isEmpty()) {
            rowFollows |= firstEmpty > 0;
        } else if (firstEmpty == 0 && hasEveryField(line)) {
            firstEmpty = line.number();
        }
    }

    /** Blank lines at the end of a file of one column raise no question, since editors add them. */
    void settle(FileViolations violations) {
        if (inDoubt && firstEmpty > 0 && (rowFollows || sheet.header().cells().size() > 1)) {
            violations.ask(
                    firstEmpty,
                    null,
                    ImportOptions.EMPTY_ROWS,
                    "is empty, which is a row of nulls with " + ImportOptions.EMPTY_ROWS + "=keep, or no row with "
                            + ImportOptions.EMPTY_ROWS + "=skip");
        }
    }
}
