package dev.rowgraph.internal.type;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a value that is not of its attribute's type: one that the database holds all the same, or one that a
 * client sent. It can be shown and sent back unchanged, but it is never written.
 *
 * @param reason why it does not fit, which takes no part in equality
 */
@Spi
public record BadValue(String text, String reason) {
    private static final String STORED = "does not fit the column's type";

    /** A value that was read from the database. */
    public static BadValue stored(String text) {
        return new BadValue(text, STORED);
    }

    /** Whether the value is a bad value from a client and not from the database. No row has such a key. */
    public static boolean wasSent(@Nullable Object value) {
        return value instanceof BadValue badValue && !badValue.reason.equals(STORED);
    }

    /** Whether the value is this bad value's text, as parsed after a client sent it back. That counts as no change. */
    public boolean isSentBackAs(@Nullable Object value, ValueType type) {
        if (value == null || value instanceof BadValue) {
            return false;
        }
        String sent = ValueText.format(value);
        return switch (type) {
            case JSON ->
                sent.startsWith("\"")
                        && text.equals(
                                ArrayText.parse("[" + sent + "]", each -> each).get(0));
            case UUID, BOOLEAN -> sent.equalsIgnoreCase(text);
            default -> sent.equals(text);
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BadValue badValue && text.equals(badValue.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
