package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.capacity.Spool;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.io.IOException;
import java.io.InputStream;

/** A body that is set aside, so that it can be read several times, and no connection waits for a slow client. */
final class Upload {
    private final Spool bytes;
    private long longestRecord;

    Upload(InputStream body, Caller caller) {
        bytes = caller.allowance().spool();
        byte[] buffer = new byte[1 << 16];
        long record = 0;
        boolean quoted = false;
        for (int count = read(body, buffer); count >= 0; count = read(body, buffer)) {
            caller.limits().check(Limit.MAX_IMPORT_SIZE, bytes.size() + count, "The size of the file in bytes");
            bytes.write(buffer, 0, count);
            for (int i = 0; i < count; i++) {
                quoted ^= buffer[i] == '"';
                record = !quoted && (buffer[i] == '\n' || buffer[i] == '\r') ? 0 : record + 1;
                longestRecord = Math.max(longestRecord, record);
            }
        }
    }

    private static int read(InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException broken) {
            throw ApiException.badRequest("The file ended early, or could not be read.");
        }
    }

    long size() {
        return bytes.size();
    }

    /** An estimate in bytes, made before the encoding and the separator are known. */
    long longestRecord() {
        return longestRecord;
    }

    /** The bytes from the start. The stream needs no closing. */
    InputStream open() {
        return bytes.open();
    }
}
