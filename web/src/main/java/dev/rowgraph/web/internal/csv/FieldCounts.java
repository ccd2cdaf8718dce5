package dev.rowgraph.web.internal.csv;

import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Checks that each line's fields are under the headers that they belong to. */
final class FieldCounts {

    private static final Pattern SPLIT_NUMBER = Pattern.compile("-?[\\d.]+,\\d[\\d.]*");

    private final Sheet sheet;
    private final BitSet named = new BitSet();
    private int fewest = Integer.MAX_VALUE;

    /** The widest line in which a value seems to be split in two; 0 for none. */
    private long splitLine;

    private int splitWidth;

    FieldCounts(Sheet sheet) {
        this.sheet = sheet;
        for (int i = 0; i < sheet.header().cells().size(); i++) {
            named.set(i, !sheet.header().text(i).isEmpty());
        }
    }

    /** Whether the line has a field for each header, and no value beside those. */
    boolean check(Line line, FileViolations violations) {
        int width = line.cells().size();
        if (width < named.length()) {
            violations.add(
                    line.number(), null, "format", "has " + width + " of the header's " + named.length() + " fields");
            return false;
        }
        for (int i = named.nextClearBit(0); i < width; i = named.nextClearBit(i + 1)) {
            if (!line.text(i).isEmpty()) {
                violations.add(
                        line.number(),
                        null,
                        "format",
                        "has a value in field " + (i + 1)
                                + ", which has no header. A value that holds the separator needs quotes.");
                return false;
            }
        }
        fewest = Math.min(fewest, width);
        if (width > Math.max(splitWidth, sheet.header().cells().size()) && seemsSplit(line)) {
            splitLine = line.number();
            splitWidth = width;
        }
        return true;
    }

    /** As in Tea,1,5 or Smith, Ann. */
    private boolean seemsSplit(Line line) {
        return (line.spaced() && !sheet.header().spaced())
                || (sheet.separator() == ','
                        && IntStream.range(1, named.length())
                                .filter(i -> !line.quoted().get(i - 1)
                                        && !line.quoted().get(i))
                                .anyMatch(i -> SPLIT_NUMBER
                                        .matcher(line.text(i - 1) + "," + line.text(i))
                                        .matches()));
    }

    /** A split value shifts the rest of its line. If the last field was empty, only the line's width gives that away. */
    void settle(FileViolations violations) {
        if (splitWidth > fewest) {
            violations.add(
                    splitLine,
                    null,
                    "format",
                    "has " + splitWidth + " fields, where other lines have " + fewest
                            + ". Put quotes around a value that holds the separator, or take the last separator away.");
        }
    }
}
