package dev.rowgraph.internal.type;

import dev.rowgraph.internal.Spi;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values of a column without a type, which Rowgraph shows as text. A text stands for a number if that number would be
 * shown as exactly this text. So {@code 7} and {@code 1.5} are numbers, and {@code 007} and {@code 1.50} are not.
 */
@Spi
public final class UntypedValues {
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9][0-9]{0,18}");
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?");

    private UntypedValues() {}

    /** What to store for the text: its number, or the text itself. */
    public static Object toStored(String text) {
        Number number = number(text);
        return number != null && number.toString().equals(text) ? number : text;
    }

    /** The text that stands for a JSON number, such as {@code 1.5} for {@code 1.50}; unchanged if digits would be lost. */
    public static String ofNumber(String literal) {
        Number number = number(literal);
        try {
            return number != null && new BigDecimal(number.toString()).compareTo(new BigDecimal(literal)) == 0
                    ? number.toString()
                    : literal;
        } catch (NumberFormatException outOfRange) {
            return literal;
        }
    }

    /** The {@code Long} or nearest {@code Double} for a number in any JSON spelling; null for other text. */
    public static @Nullable Number number(String text) {
        if (WHOLE.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE) {
            return Long.valueOf(text);
        }
        return NUMBER.matcher(text).matches() ? Double.valueOf(text) : null;
    }
}
