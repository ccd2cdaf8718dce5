package dev.rowgraph.web.internal.wire;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out how a body's text is encoded. */
public final class Charsets {
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private Charsets() {}

    /** The charset that the bytes themselves show, by a byte-order mark or the zeros of wide ASCII; otherwise null. */
    public static @Nullable Charset evident(byte[] start) {
        for (Charset candidate : List.of(
                UTF_32LE, UTF_32BE, StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            byte[] mark = BYTE_ORDER_MARK.getBytes(candidate);
            if (start.length >= mark.length && Arrays.equals(start, 0, mark.length, mark, 0, mark.length)) {
                return candidate;
            }
        }
        if (start.length < 2 || (start[0] != 0 && start[1] != 0)) {
            return null;
        }
        boolean fourBytes = start.length >= 4 && start[1] == 0 && start[2] == 0;
        return start[0] == 0
                ? (fourBytes ? UTF_32BE : StandardCharsets.UTF_16BE)
                : (fourBytes ? UTF_32LE : StandardCharsets.UTF_16LE);
    }

    /** The text without a byte-order mark. What the bytes show counts for more than what the request declares. */
    public static String decodeJson(byte[] bytes, @Nullable Charset declared) {
        Charset charset = requireNonNullElse(evident(bytes), requireNonNullElse(declared, StandardCharsets.UTF_8));
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            // The decoder needs twice the memory, so it is asked only where a character may have been replaced.
            String text = new String(bytes, charset);
            if (text.indexOf('\uFFFD') >= 0) {
                charset.newDecoder().decode(input);
            }
            return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
        } catch (CharacterCodingException malformed) {
            throw ApiException.badRequest(
                    "The body is not " + charset.name() + " at byte " + input.position()
                            + ". Save it as UTF-8, or name its encoding: Content-Type: application/json; charset=windows-1252.");
        }
    }
}
