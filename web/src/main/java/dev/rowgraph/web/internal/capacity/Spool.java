package dev.rowgraph.web.internal.capacity;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Content;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that wait to be read: in memory while they are few, and then in a temporary file. A write that finds no room
 * throws an {@link ApiException}, and adds nothing.
 */
public final class Spool extends OutputStream implements Content {
    /** This many bytes always find room. */
    static final int FREE = 64 << 10;

    private static final int FIRST_BLOCK = 4096;
    private static final int MOST_IN_MEMORY = 1 << 20;

    private final Capacity capacity;
    private final boolean spare;
    private byte[] memory = new byte[0];
    private @Nullable FileChannel file;
    private long size;

    /** @param spare whether its user can go on without the disk */
    Spool(Capacity capacity, boolean spare) {
        this.capacity = capacity;
        this.spare = spare;
    }

    public long size() {
        return size;
    }

    @Override
    public void write(int one) {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (file == null && fitsInMemory(size + length)) {
            System.arraycopy(bytes, offset, memory, (int) size, length);
        } else {
            writeToDisk(ByteBuffer.wrap(bytes, offset, length));
        }
        size += length;
    }

    private boolean fitsInMemory(long wanted) {
        if (wanted <= memory.length || wanted > MOST_IN_MEMORY) {
            return wanted <= memory.length;
        }
        int length = Math.max(FIRST_BLOCK, Integer.highestOneBit((int) wanted - 1) * 2);
        if (length > FREE && !capacity.tryResizeSpare(countedMemory(), length)) {
            return false;
        }
        memory = Arrays.copyOf(memory, length);
        return true;
    }

    private long countedMemory() {
        return memory.length > FREE ? memory.length : 0;
    }

    private void writeToDisk(ByteBuffer bytes) {
        long more = bytes.remaining() + (file == null ? size : 0);
        long most = capacity.settings().disk() / 2;
        if (size + bytes.remaining() > most) {
            throw Capacity.tooLarge("temporary files", most, Capacity.DISK);
        } else if (!capacity.takeDisk(more, spare)) {
            throw Capacity.busy("the room for temporary files", Capacity.DISK);
        }
        FileChannel target = file;
        try {
            if (target == null) {
                // The file vanishes when it is closed or the process dies.
                target = FileChannel.open(
                        Files.createTempFile("rowgraph-", ".tmp"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
                writeFully(target, ByteBuffer.wrap(memory, 0, (int) size), 0);
            }
            writeFully(target, bytes, size);
        } catch (IOException failure) {
            capacity.giveDisk(more);
            close(file == null ? target : null);
            LogFactory.getLog(Spool.class).warn("Could not write a temporary file: " + failure);
            throw ErrorCode.UNAVAILABLE
                    .exception("The server could not write a temporary file. Nothing was changed.")
                    .with(ApiException.LIMIT, Capacity.DISK);
        }
        file = target;
        dropMemory();
    }

    /** In pieces, since the JDK copies each to a native buffer that the thread then keeps. */
    private static void writeFully(FileChannel target, ByteBuffer bytes, long position) throws IOException {
        int end = bytes.limit();
        for (long at = position; bytes.position() < end; ) {
            at += target.write(bytes.limit(Math.min(end, bytes.position() + FREE)), at);
        }
    }

    /** Reads some of the bytes from this position on; -1 at the end. */
    int read(long position, byte[] target, int offset, int length) throws IOException {
        int count = (int) Math.min(Math.min(length, FREE), size - position);
        if (count <= 0) {
            return length == 0 ? 0 : -1;
        } else if (file != null) {
            return file.read(ByteBuffer.wrap(target, offset, count), position);
        }
        System.arraycopy(memory, (int) position, target, offset, count);
        return count;
    }

    /** The bytes from the start. The stream needs no closing. */
    public InputStream open() {
        return new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = Spool.this.read(position, target, offset, length);
                position += Math.max(0, count);
                return count;
            }
        };
    }

    public byte[] toByteArray() {
        byte[] bytes = new byte[Math.toIntExact(size)];
        try {
            open().readNBytes(bytes, 0, bytes.length);
            return bytes;
        } catch (IOException broken) {
            throw new UncheckedIOException("A temporary file could not be read", broken);
        }
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        if (file == null) {
            out.write(memory, 0, (int) size);
        } else {
            open().transferTo(out);
        }
    }

    /** Drops the bytes, and gives their room back. */
    public void clear() {
        if (file != null) {
            close(file);
            capacity.giveDisk(size);
            file = null;
        }
        size = 0;
        dropMemory();
    }

    private void dropMemory() {
        if (countedMemory() > 0) {
            capacity.tryResize(countedMemory(), 0);
            memory = new byte[0];
        }
    }

    private static void close(@Nullable FileChannel channel) {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException failure) {
            LogFactory.getLog(Spool.class).warn("Could not close a temporary file", failure);
        }
    }
}
