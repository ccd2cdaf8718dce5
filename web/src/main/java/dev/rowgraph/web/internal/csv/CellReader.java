package dev.rowgraph.web.internal.csv;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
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
    private static final Pattern ROUNDED = Pattern.compile("-?\\d(?:\\.\\d{1,5})?E\\+(?:1[1-9]|[2-9]\\d)");

    private static final Set<ValueType> WHOLE = EnumSet.of(ValueType.INTEGER, ValueType.LONG, ValueType.BIG_INTEGER);

    final int index;
    final String header;
    final Field field;
    private final @Nullable Convention convention;

    CellReader(int index, String header, Field field, char separator) {
        this.index = index;
        this.header = header;
        this.field = field;
        convention = switch (field.valueType()) {
            case INTEGER, LONG, BIG_INTEGER, DECIMAL, FLOAT, DOUBLE ->
                new Convention(new NumberSpelling(WHOLE.contains(field.valueType()), separator == ','));
            case DATE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> new Convention(new DateSpelling());
            default -> null;
        };
    }

    void observe(Line line) {
        String cell = line.cell(index);
        if (convention != null && cell != null) {
            convention.observe(Formulas.restore(cell).strip(), line.number());
        }
    }

    void settle(Parameters parameters, Mistakes mistakes) {
        if (convention != null) {
            convention.settle(parameters, header, mistakes);
        }
    }

    /**
     * Null for an empty cell, and a {@link Misfit} for one that is no value of the column.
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
            return new Misfit(text, bad.reason() + ", but is " + Problem.quote(text));
        }
    }

    private String plain(String text) {
        if (convention != null) {
            String plain = convention.read(text);
            if (WHOLE.contains(field.valueType()) && ROUNDED.matcher(plain).matches()) {
                throw new BadValueException(
                        "must have all its digits, which a spreadsheet keeps only in a column formatted as text");
            } else if (TemporalAccessor.class.isAssignableFrom(field.valueType().valueClass())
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
