package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.csv.Sheet.Candidate;
import java.util.List;

/** Makes sure that the lines above the header, which are passed over, are titles and not data. */
final class TitleLines {

    private TitleLines() {}

    static void check(Sheet sheet, List<CellReader> readers, FileViolations violations) {
        List<Candidate> above = sheet.above();
        long header = sheet.header().number();
        above.stream()
                .filter(each -> startsAnotherTable(each, above)
                        || (each.separator() == sheet.separator() && looksLikeRow(each.line(), sheet, readers)))
                .mapToLong(each -> each.line().number())
                .min()
                .ifPresent(line -> violations.ask(
                        header,
                        null,
                        ImportOptions.HEADER,
                        "is the header, but there seems to be data above it, from line " + line
                                + ". Give the file one header at the top, or send " + ImportOptions.HEADER + "="
                                + header + " to leave out all that is above."));
    }

    private static boolean startsAnotherTable(Candidate candidate, List<Candidate> above) {
        List<String> cells = candidate.line().filled();
        return (candidate.knownNames() > 1 || (candidate.knownNames() == 1 && cells.size() <= 2))
                && !isCaptioned(cells)
                && above.stream()
                        .anyMatch(next -> next.separator() == candidate.separator()
                                && next.line().number() > candidate.line().number()
                                && next.line().cells().size()
                                        == candidate.line().cells().size()
                                && !isCaptioned(next.line().filled()));
    }

    /** As in "Author: Ann". */
    private static boolean isCaptioned(List<String> cells) {
        return !cells.isEmpty() && (cells.get(0).endsWith(":") || cells.get(0).contains(": "));
    }

    private static boolean looksLikeRow(Line line, Sheet sheet, List<CellReader> readers) {
        List<CellReader> filled = readers.stream()
                .filter(reader -> !line.text(reader.index).isEmpty())
                .toList();
        int columns = sheet.header().filled().size();
        if (isCaptioned(line.filled())
                || line.cells().size() < columns
                || line.filled().size() > columns
                || filled.size() < Math.min(2, columns)
                || !filled.stream().allMatch(reader -> reader.canRead(line))) {
            return false;
        } else if (!filled.stream().allMatch(CellReader::takesAnyText)) {
            return true;
        } else if (columns > 1) {
            return filled.size() == columns && !line.spaced();
        }
        // In one column of text, a title looks like a row. Several lines with no gap before the header count as rows.
        return line.number() == sheet.header().number() - 1
                && sheet.above().stream().anyMatch(other -> other.line().number() == line.number() - 1);
    }
}
