package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.web.internal.csv.ImportOptions.Choice;
import dev.rowgraph.web.internal.csv.Labels.Total;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that a report has among its rows: totals, footers, rules and repeated headers. A word alone is too little
 * evidence, since a firm can be called Total, so the sums and the gaps of a line count too.
 */
final class ExtraLines {

    private final Sheet sheet;
    private final List<CellReader> readers;
    private final @Nullable Choice choice;
    private final Outline.Maker outlines;
    private final Sums all;
    private final Sums sinceLastTotal;

    /** The columns that have held a word, and no amount, in every row so far. */
    private final BitSet alwaysWords = new BitSet();

    private final BitSet found = new BitSet();
    private boolean afterGap;
    private boolean gapsBetweenRows;
    private boolean loneWordsAreRows;
    private boolean rowsHaveAmounts;

    ExtraLines(
            Sheet sheet,
            List<@Nullable Field> columns,
            HeaderNames names,
            List<CellReader> readers,
            @Nullable Choice choice) {
        this.sheet = sheet;
        this.readers = readers;
        this.choice = choice;
        outlines = new Outline.Maker(columns, names);
        all = new Sums(columns.size());
        sinceLastTotal = new Sums(columns.size());
        alwaysWords.set(0, columns.size());
    }

    /** Whether {@link #observe} took the line for no row. */
    boolean contains(Line line) {
        return found.get((int) line.number());
    }

    /** Takes the lines in their order, empty ones too. */
    void observe(Line line, FileViolations violations) {
        if (choice == Choice.KEEP) {
            return;
        } else if (line.isEmpty()) {
            afterGap = all.rows() > 0;
            return;
        }
        Outline outline = outlines.of(line::text);
        if (isQuotedOnPurpose(line)) {
            noteRow(line, outline);
        } else if (outline.header() && (outline.words().cardinality() > 1 || repeatsHeader(line))) {
            noteHeader(line, violations);
        } else if (outline.rule()) {
            noteExtra(line, "a dividing line" + example(outline), violations);
        } else if (isTotal(line, outline)) {
            sinceLastTotal.clear();
            noteExtra(line, "a total" + example(outline), violations);
        } else if (isFooter(outline)) {
            noteExtra(line, "a footer or a heading" + example(outline), violations);
        } else {
            noteRow(line, outline);
        }
    }

    private static String example(Outline outline) {
        return outline.label().isEmpty() ? "" : " (" + ApiException.quote(outline.label()) + ")";
    }

    /** An export marks a row that could be mistaken by quoting all its values, which no spreadsheet does needlessly. */
    private boolean isQuotedOnPurpose(Line line) {
        return sheet.startsLikeExport()
                && !line.quoted().isEmpty()
                && IntStream.range(0, line.cells().size())
                        .allMatch(i -> line.cell(i) == null || line.quoted().get(i))
                && line.filled().stream().anyMatch(cell -> !cell.contains(","));
    }

    private void noteRow(Line line, Outline outline) {
        Sums.add(line, outline, all, sinceLastTotal);
        alwaysWords.and(outline.words());
        loneWordsAreRows |= outline.isLoneWord();
        rowsHaveAmounts |= !outline.amounts().isEmpty();
        gapsBetweenRows |= afterGap;
        afterGap = false;
    }

    private boolean repeatsHeader(Line line) {
        return readers.stream()
                .allMatch(reader -> HeaderNames.fold(line.text(reader.index)).equals(HeaderNames.fold(reader.header)));
    }

    private void noteHeader(Line line, FileViolations violations) {
        if (!repeatsHeader(line)) {
            found.set((int) line.number());
            violations
                    .add(
                            line.number(),
                            null,
                            "format",
                            "is a header with other columns, or in another order. Import each table on its own, or send "
                                    + ImportOptions.EXTRA_LINES + "=keep if it is a row.")
                    .put("parameter", ImportOptions.EXTRA_LINES);
        } else if (readers.stream().allMatch(reader -> reader.canRead(line))) {
            noteExtra(line, "the header again", violations);
        } else {
            found.set((int) line.number());
        }
    }

    private void noteExtra(Line line, String what, FileViolations violations) {
        found.set((int) line.number());
        if (choice == null) {
            violations.ask(
                    line.number(),
                    null,
                    ImportOptions.EXTRA_LINES,
                    "looks like " + what + ". Send " + ImportOptions.EXTRA_LINES + "=skip to leave such lines out, or "
                            + ImportOptions.EXTRA_LINES + "=keep to store them as rows.");
        }
    }

    private boolean isTotal(Line line, Outline outline) {
        if (outline.total() == Total.NO && !outline.unlabelled()) {
            return false;
        } else if (all.rows() == 0) {
            return outline.total() == Total.SURELY
                    && outline.words().cardinality() == 1
                    && !outline.amounts().isEmpty();
        }
        // A total leaves out the dates and names that every row has.
        boolean hasGap = alwaysWords.stream().anyMatch(i -> line.text(i).isEmpty());
        boolean onlyLabel = outline.words().cardinality() == 1;
        boolean hasAmount = !outline.amounts().isEmpty();
        boolean anySum = outline.amounts().stream().anyMatch(i -> all.match(line, i) || sinceLastTotal.match(line, i));
        boolean onlySums = hasAmount
                && Stream.of(all, sinceLastTotal)
                        .filter(sums -> sums.rows() > 1 || !found.isEmpty() || (hasGap && onlyLabel))
                        .anyMatch(sums -> outline.amounts().stream().allMatch(i -> sums.match(line, i)));
        boolean standsApart = onlyLabel && afterGap && !gapsBetweenRows;
        boolean labelIsNoValue = onlyLabel
                && readers.stream().anyMatch(reader -> outline.words().get(reader.index) && !reader.canRead(line));
        return switch (outline.total()) {
            case SURELY -> anySum || hasGap || labelIsNoValue || (onlyLabel && hasAmount);
            case ALONE ->
                anySum
                        || labelIsNoValue
                        || (onlyLabel && hasGap && (hasAmount || rowsHaveAmounts))
                        || (standsApart && hasAmount);
            case AMONG_WORDS ->
                (onlySums && (onlyLabel || hasGap))
                        || (anySum && onlyLabel && hasGap)
                        || labelIsNoValue
                        || (outline.isLoneWord() && outline.label().contains(":") && !loneWordsAreRows);
            case NO -> onlySums && hasGap;
        };
    }

    private boolean isFooter(Outline outline) {
        return outline.isLoneWord()
                && (Labels.isCounter(outline.label())
                        || (sheet.header().filled().size() > 1
                                && (Labels.isRemark(outline.label())
                                        || (afterGap && !gapsBetweenRows && !loneWordsAreRows))));
    }
}
