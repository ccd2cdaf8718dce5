package dev.rowgraph.web.internal.rest.events;

import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.history.Sight;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.time.Duration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * One open answer of events. It is written without blocking, so a client that stops reading holds up nobody. The container
 * reuses a response once it has ended, so nothing touches the stream without the lock and a look at {@code ended}.
 */
final class Subscriber implements AsyncListener, WriteListener {
    private static final Log LOG = LogFactory.getLog(Subscriber.class);
    private static final int SLICE = 8192;
    private static final byte[] NOTHING = {};

    private final AsyncContext context;
    private final ServletOutputStream out;
    private final Sight sight;
    private final long startedAt = System.nanoTime();
    private long position;
    private byte[] pending = NOTHING;
    private int written;
    private boolean flushed = true;
    private long lastWriteAt = startedAt;
    private boolean started;
    private boolean ended;

    Subscriber(AsyncContext context, ChangePage sent) throws IOException {
        this.context = context;
        out = context.getResponse().getOutputStream();
        sight = sent.sight();
        position = sent.next();
    }

    void listen() {
        context.setTimeout(0);
        context.addListener(this);
        out.setWriteListener(this);
    }

    Sight sight() {
        return sight;
    }

    synchronized long position() {
        return position;
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    /** Whether all that it was given has gone to the container. */
    synchronized boolean isIdle() {
        return started && !ended && written == pending.length && flushed;
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - startedAt);
    }

    synchronized Duration sinceLastWrite() {
        return Duration.ofNanos(System.nanoTime() - lastWriteAt);
    }

    /** Only while it is idle. */
    synchronized void send(byte[] events, long newPosition) {
        pending = events;
        written = 0;
        flushed = false;
        position = newPosition;
        lastWriteAt = System.nanoTime();
        write();
    }

    private void write() {
        try {
            while (!ended && !flushed && out.isReady()) {
                int length = Math.min(SLICE, pending.length - written);
                if (length > 0) {
                    out.write(pending, written, length);
                    written += length;
                } else {
                    out.flush();
                    flushed = true;
                    pending = NOTHING;
                    written = 0;
                }
                lastWriteAt = System.nanoTime();
            }
        } catch (IOException | IllegalStateException hungUp) {
            onError(hungUp);
        }
    }

    synchronized void end() {
        if (!ended) {
            ended = true;
            try {
                context.complete();
            } catch (IllegalStateException endedByTheContainer) {
                LOG.trace("The answer has ended already", endedByTheContainer);
            }
        }
    }

    @Override
    public synchronized void onWritePossible() {
        started = true;
        write();
    }

    @Override
    public void onError(Throwable failure) {
        LOG.debug("A subscriber has gone", failure);
        end();
    }

    @Override
    public void onError(AsyncEvent event) {
        end();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
        end();
    }

    @Override
    public synchronized void onComplete(AsyncEvent event) {
        ended = true;
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}
}
