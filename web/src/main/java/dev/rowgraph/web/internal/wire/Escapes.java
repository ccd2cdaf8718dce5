package dev.rowgraph.web.internal.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Bytes that are written as a mark and two hex digits. */
public final class Escapes {
    private Escapes() {}

    public static String percentDecode(String text) {
        return decode(text, '%', true);
    }

    /** @param strict whether a mark without two hex digits is an error, rather than itself */
    public static String decode(String text, char mark, boolean strict) {
        if (text.indexOf(mark) < 0) {
            return text;
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        ByteBuffer decoded = ByteBuffer.allocate(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == mark
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2])) {
                decoded.put((byte) (HexFormat.fromHexDigit(bytes[++i]) * 16 + HexFormat.fromHexDigit(bytes[++i])));
            } else if (bytes[i] == mark && strict) {
                throw ApiException.badRequest(
                        ApiException.quote(text) + " has a % without two hex digits. Write a percent sign as %25.");
            } else {
                decoded.put(bytes[i]);
            }
        }
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(decoded.flip()).toString();
        } catch (CharacterCodingException malformed) {
            throw ApiException.badRequest(ApiException.quote(text) + " does not encode UTF-8.");
        }
    }

    /** Keeps ASCII letters, digits, {@code _} and {@code -}, and escapes every other byte. */
    public static String encode(String text, char mark) {
        StringBuilder encoded = new StringBuilder(text.length());
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || b == '_' || b == '-')) {
                encoded.append((char) b);
            } else {
                encoded.append(mark).append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return encoded.toString();
    }
}
