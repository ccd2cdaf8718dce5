package dev.rowgraph.web.internal.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Splits text into records. */
final class Lines extends AbstractBaseCsvCallbackHandler<Line> {

    /** As many as a spreadsheet has. */
    private static final int MOST_CELLS = 16_384;

    /** The character with which DOS programs end a file. */
    static final String END_OF_FILE = "\u001A";

    private final long skipped;
    private final Limits limits;
    private List<@Nullable String> cells = new ArrayList<>();
    private BitSet quotedCells = new BitSet();
    private boolean spaced;
    private long length;

    private Lines(long skipped, Limits limits) {
        this.skipped = skipped;
        this.limits = limits;
    }

    /**
     * @param skipped the number of lines that the file has before this text
     * @param action returns whether to go on
     */
    static void read(Reader text, char separator, long skipped, Limits limits, Predicate<Line> action) {
        Lines handler = new Lines(skipped, limits);
        Iterator<Line> lines = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(limits.getInt(Limit.MAX_BODY_SIZE))
                .build(handler, text)
                .iterator();
        Line line = handler.next(lines);
        while (line != null && action.test(line)) {
            line = handler.next(lines);
        }
    }

    private @Nullable Line next(Iterator<Line> lines) {
        try {
            return lines.hasNext() ? lines.next() : null;
        } catch (CsvParseException malformed) {
            throw malformed.getCause() instanceof ApiException failure
                    ? failure
                    : FileViolations.only(
                            line(),
                            null,
                            "format",
                            "has a quote that is never closed, text after a closing quote, or more characters than "
                                    + Limit.MAX_BODY_SIZE.property() + ". Within quotes, write a quote twice.");
        }
    }

    private long line() {
        return skipped + getStartingLineNumber();
    }

    @Override
    protected void handleBegin(long line) {
        cells = new ArrayList<>(cells.size());
        quotedCells = new BitSet();
        spaced = false;
        length = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
        length += count;
        if (length > limits.get(Limit.MAX_BODY_SIZE)) {
            throw limits.exceeded(Limit.MAX_BODY_SIZE, "The length of line " + line());
        } else if (index == MOST_CELLS) {
            throw FileViolations.only(line(), null, "format", "has more than " + MOST_CELLS + " fields");
        }
        String cell = quoted ? new String(buffer, offset, count) : new String(buffer, offset, count).strip();
        boolean empty = !quoted && (cell.isEmpty() || cell.equals(END_OF_FILE));
        cells.add(empty ? null : cell);
        quotedCells.set(index, quoted);
        spaced |= index > 0 && !quoted && !empty && buffer[offset] == ' ';
    }

    @Override
    protected Line buildRecord() {
        if (cells.isEmpty()) {
            // A blank line has one empty field, which the parser does not report.
            cells.add(null);
        }
        return new Line(line(), cells, quotedCells, spaced);
    }
}
