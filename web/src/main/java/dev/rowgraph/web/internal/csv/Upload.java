package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A body on disk, where it can be read several times, and without a connection waiting for a slow client. */
final class Upload implements AutoCloseable {

    private final FileChannel file;

    /** The file vanishes when it is closed or the process dies. */
    Upload(InputStream body, Limits limits) throws IOException {
        file = FileChannel.open(
                Files.createTempFile("rowgraph-", ".csv"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream out = Channels.newOutputStream(file);
            byte[] buffer = new byte[1 << 16];
            for (int count = read(body, buffer); count >= 0; count = read(body, buffer)) {
                limits.check(Limit.MAX_IMPORT_SIZE, file.position() + count, "The size of the file in bytes");
                out.write(buffer, 0, count);
            }
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private static int read(InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException broken) {
            throw ApiException.badRequest("The file ended early, or could not be read.");
        }
    }

    /** The bytes from the start. Only the latest stream is usable, and it needs no closing. */
    InputStream open() throws IOException {
        return Channels.newInputStream(file.position(0));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
