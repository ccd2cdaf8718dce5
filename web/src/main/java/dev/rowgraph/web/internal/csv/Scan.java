package dev.rowgraph.web.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** How well a charset fits a file. */
final class Scan {

    /** Western words have no run of accented letters as long as this, and those of other scripts do. */
    private static final int FOREIGN_RUN = 4;

    private static final char NO_BREAK_SPACE = '\u00A0';

    long bad;
    long firstBadLine;
    long beyondAscii;

    private final boolean westernOnly;
    private long line = 1;
    private char previous;
    private int run;

    /** @param westernOnly whether text that does not look Western counts as bad too */
    Scan(Upload upload, Charset charset, boolean westernOnly) throws IOException {
        this.westernOnly = westernOnly;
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
        run = c > Byte.MAX_VALUE && c != NO_BREAK_SPACE ? run + 1 : 0;
        if (westernOnly && run == FOREIGN_RUN) {
            noteBad();
        }
    }

    private void noteBad() {
        if (bad++ == 0) {
            firstBadLine = line;
        }
    }
}
