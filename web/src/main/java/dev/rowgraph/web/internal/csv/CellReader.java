package dev.rowgraph.web.internal.csv;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.web.internal.wire.ApiException;
import java.time.temporal.TemporalAccessor;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one column into values. */
final class CellReader {

    private static final Set<String> YES = Set.of("yes", "y", "t", "on", "wahr", "vrai", "verdadero", "vero", "waar");
    private static final Set<String> NO = Set.of("no", "n", "f", "off", "falsch", "faux", "falso", "onwaar");

    /** How a spreadsheet shows, and then saves, a number of twelve digits or more. */
    private static final Pattern ROUNDED = Pattern.compile("-?\\d(?:[.,]\\d{1,5})?E\\+(?:1[1-9]|[2-9]\\d)");

    /** With fewer characters, as in 1.5E+12, an amount or a code may well be meant as it stands. */
    private static final int SURELY_ROUNDED = "1.23E+12".length();

    private static final Set<ValueType> WHOLE = EnumSet.of(ValueType.INTEGER, ValueType.LONG, ValueType.BIG_INTEGER);

    final int index;
    final String header;
    final Field field;

    /** Null unless the field is that of a parent. */
    final @Nullable Link link;

    /** Null for a type that is written in one way only. */
    final @Nullable Convention convention;

    private boolean watchesForRounding;

    CellReader(int index, String header, @Nullable Link link, Field field, char separator, ImportOptions options) {
        this.link = link;
        this.index = index;
        this.header = header;
        this.field = field;
        ValueType type = field.valueType();
        convention = switch (type) {
            case INTEGER, LONG, BIG_INTEGER, DECIMAL, FLOAT, DOUBLE ->
                new Convention(new NumberSpelling(WHOLE.contains(type), separator == ','), options.decimal());
            case DATE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> new Convention(new DateSpelling(), options.dateOrder());
            default -> null;
        };
        watchesForRounding =
                !options.keepRounded() && (WHOLE.contains(type) || type == ValueType.DECIMAL || type == ValueType.TEXT);
    }

    /** Whether the column gives this attribute of the line's own row, by itself or by naming a parent. */
    boolean gives(Field own) {
        return link == null ? field == own : link.sourceFields().contains(own);
    }

    String attributePath() {
        return link == null ? field.name() : link.name() + "." + field.name();
    }

    static boolean looksRounded(String text) {
        return text.contains("E+") && ROUNDED.matcher(text).matches();
    }

    /** Looks at a cell before any is read, to learn how the column is written. */
    void observe(Line line, Line headerLine, FileViolations violations) {
        String text = Formulas.restore(line.text(index)).strip();
        if (convention != null && !text.isEmpty()) {
            convention.observe(text, line.number());
        }
        if (watchesForRounding && looksRounded(text)) {
            boolean quotedOnPurpose = field.valueType() == ValueType.TEXT
                    && line.quoted().get(index)
                    && headerLine.quoted().isEmpty()
                    && !text.contains(",");
            if (WHOLE.contains(field.valueType()) || (text.length() >= SURELY_ROUNDED && !quotedOnPurpose)) {
                watchesForRounding = false;
                violations
                        .add(
                                line.number(),
                                header,
                                "type",
                                "must have all its digits, which a spreadsheet keeps only in a column formatted as"
                                        + " text, but is " + ApiException.quote(text) + ". If that is exact, send "
                                        + ImportOptions.ROUNDED + "=keep.")
                        .put("parameter", ImportOptions.ROUNDED);
            }
        }
    }

    /** Whether the column takes any text, so that a cell's content says nothing about its line. */
    boolean takesAnyText() {
        return field.valueType() == ValueType.TEXT;
    }

    /** Whether the cell is a value of the column, under either convention. */
    boolean canRead(Line line) {
        return convention != null ? convention.canRead(line.text(index)) : !(read(line, true) instanceof BadValue);
    }

    /**
     * Null for an empty cell, and a {@link BadValue} for one that is no value of the column.
     *
     * @param quotesMatter false in a file that quotes everything, which cannot tell the empty string from null
     */
    @Nullable
    Object read(Line line, boolean quotesMatter) {
        String cell = line.cell(index);
        boolean exact = field.valueType() == ValueType.TEXT
                || field.valueType() == ValueType.BINARY
                || field.wireType().labels().contains(String.valueOf(cell));
        if (cell == null || (exact ? cell.isEmpty() && !quotesMatter : cell.isBlank())) {
            return null;
        }
        String text = Formulas.restore(cell);
        try {
            return field.parse(exact ? text : plain(text.strip()));
        } catch (BadValueException bad) {
            return new BadValue(text, bad.reason() + ", but is " + ApiException.quote(text));
        }
    }

    private String plain(String text) {
        if (convention != null) {
            String plain = convention.read(text);
            if (TemporalAccessor.class.isAssignableFrom(field.valueType().valueClass())
                    && DateSpelling.hasShortYear(plain)) {
                throw new BadValueException("must have a year of four digits");
            }
            return plain;
        }
        return switch (field.valueType()) {
            case BOOLEAN ->
                YES.contains(text.toLowerCase(Locale.ROOT))
                        ? "true"
                        : NO.contains(text.toLowerCase(Locale.ROOT)) ? "false" : text;
            case TIME, TIME_WITH_ZONE -> DateSpelling.time(text);
            default -> text;
        };
    }
}
