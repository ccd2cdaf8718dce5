package dev.rowgraph.web.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Decodes a whole file, to see how well a charset fits it. */
final class Scan {

    /** The number of byte sequences that are no character. */
    long bad;

    long firstBadLine;

    /** The number of characters that are not ASCII. */
    long beyondAscii;

    private final @Nullable WesternText judge;
    private long line = 1;
    private char previous;

    /** @param judge is given the decoded text */
    Scan(Upload upload, Charset charset, @Nullable WesternText judge) throws IOException {
        this.judge = judge;
        InputStream in = upload.open();
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
        CharBuffer chars = CharBuffer.allocate(1 << 16);
        boolean ended = false;
        while (true) {
            CoderResult result = decoder.decode(bytes, chars.clear(), ended);
            for (chars.flip(); chars.hasRemaining(); ) {
                take(chars.get());
            }
            if (result.isError()) {
                noteBad();
                bytes.position(bytes.position() + result.length());
            } else if (result.isUnderflow()) {
                if (ended) {
                    take('\n');
                    return;
                }
                int count = in.read(bytes.array(), bytes.compact().position(), bytes.remaining());
                ended = count < 0;
                bytes.position(bytes.position() + Math.max(count, 0)).flip();
            }
        }
    }

    private void take(char c) {
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
        beyondAscii += c > Byte.MAX_VALUE ? 1 : 0;
        if (judge != null) {
            judge.take(c, line);
        }
    }

    private void noteBad() {
        if (bad++ == 0) {
            firstBadLine = line;
        }
    }
}
