package dev.rowgraph.internal.model;

import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.function.UnaryOperator;

/** Turns an attribute's values into another form and back. Neither direction sees null. */
public record Conversion(UnaryOperator<Object> forward, UnaryOperator<Object> backward) {
    public static final Conversion NONE = new Conversion(UnaryOperator.identity(), UnaryOperator.identity());

    /** From text to its bytes. */
    public static final Conversion UTF_8 =
            new Conversion(text -> encode((String) text), bytes -> decode((byte[]) bytes));

    /** One of the common conversions, from the attribute's class to the other. */
    public static Conversion between(Class<?> valueClass, Class<?> otherClass, ZoneId zone) {
        return new Conversion(
                value -> Conversions.convert(value, otherClass, zone),
                other -> Conversions.convert(other, valueClass, zone));
    }

    private static byte[] encode(String text) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new BadValueException("holds half of a surrogate pair, which is no character");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String decode(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notText) {
            throw new BadValueException("is not UTF-8");
        }
    }
}
