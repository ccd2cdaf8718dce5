package dev.rowgraph.web.internal.capacity;

import dev.rowgraph.web.internal.wire.ApiException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes an answer as fast as it is made, and has another thread send it as fast as the client reads. So a slow client
 * holds a temporary file, and neither a connection nor memory. A write fails once the client has gone.
 */
public final class Relay extends OutputStream {
    private static final int PIECE = 8192;
    private static final long DEADLINE_CHECK_MILLIS = 100;

    private static final ExecutorService SENDERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(null, task, "rowgraph-relay", 0, false);
        thread.setContextClassLoader(null);
        thread.setDaemon(true);
        return thread;
    });

    private final OutputStream client;
    private final BooleanSupplier committed;
    private final Spool backlog;
    private final Runnable checkDeadline;
    private @Nullable CompletableFuture<?> sender;
    private long taken;
    private boolean complete;
    private boolean abandoned;
    private @Nullable Exception failure;

    Relay(OutputStream client, BooleanSupplier committed, Spool backlog, Runnable checkDeadline) {
        this.client = client;
        this.committed = committed;
        this.backlog = backlog;
        this.checkDeadline = checkDeadline;
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += PIECE) {
            int count = Math.min(PIECE, length - done);
            if (sender == null && !committed.getAsBoolean()) {
                // Filters set headers when the response is committed, and expect the request's own thread for that.
                client.write(bytes, offset + done, count);
            } else {
                sender = sender != null ? sender : CompletableFuture.runAsync(this::send, SENDERS);
                add(bytes, offset + done, count);
            }
        }
    }

    private synchronized void add(byte[] bytes, int offset, int length) throws IOException {
        throwIfGone();
        try {
            backlog.write(bytes, offset, length);
        } catch (ApiException noRoom) {
            // Without room on the disk, the work goes on at the client's pace.
            while (backlog.size() > 0) {
                checkDeadline.run();
                pause(DEADLINE_CHECK_MILLIS);
                throwIfGone();
            }
            backlog.write(bytes, offset, length);
        }
        notifyAll();
    }

    private synchronized void throwIfGone() throws IOException {
        if (failure instanceof RuntimeException fault) {
            throw fault;
        } else if (failure != null) {
            throw new IOException("The client has gone", failure);
        }
    }

    private synchronized void pause(long millis) throws IOException {
        try {
            TimeUnit.MILLISECONDS.timedWait(this, millis);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private void send() {
        byte[] buffer = new byte[Spool.FREE];
        try {
            for (int count = take(buffer); count >= 0; count = take(buffer)) {
                client.write(buffer, 0, count);
            }
        } catch (IOException | RuntimeException gone) {
            synchronized (this) {
                failure = gone;
                notifyAll();
            }
        }
    }

    /** Waits for more bytes; -1 if none will come. */
    private synchronized int take(byte[] buffer) throws IOException {
        while (backlog.size() == 0 && !complete && !abandoned) {
            pause(Long.MAX_VALUE);
        }
        int count = abandoned ? -1 : read(buffer);
        taken += Math.max(0, count);
        if (taken == backlog.size()) {
            backlog.clear();
            taken = 0;
            notifyAll();
        }
        return count;
    }

    /** Unchecked, since an answer that is cut short by the server must not end as if it were whole. */
    private int read(byte[] buffer) {
        try {
            return backlog.read(taken, buffer, 0, buffer.length);
        } catch (IOException broken) {
            throw new UncheckedIOException("A temporary file could not be read", broken);
        }
    }

    @Override
    public void flush() throws IOException {
        if (sender == null) {
            client.flush();
        }
    }

    /** Waits until the client has been sent everything. */
    public void finish() throws IOException {
        synchronized (this) {
            complete = true;
            notifyAll();
        }
        awaitSender();
        throwIfGone();
    }

    /** Drops what has not been sent. Afterwards no other thread touches the response. */
    @Override
    public void close() {
        synchronized (this) {
            abandoned = true;
            backlog.clear();
            notifyAll();
        }
        awaitSender();
    }

    private void awaitSender() {
        if (sender != null) {
            sender.join();
        }
    }
}
