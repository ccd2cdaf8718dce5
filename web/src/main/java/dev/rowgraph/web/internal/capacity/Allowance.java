package dev.rowgraph.web.internal.capacity;

import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * One request's part of the {@link Capacity}, on one thread. Rows are counted as they are read, and the request is
 * refused if they alone pass the limit. What can only be estimated never refuses it: at worst it runs alone.
 */
public final class Allowance implements Meter, AutoCloseable {
    /** Memory that every request has without asking, so that small ones never wait. */
    private static final long FREE = 128 << 10;

    /** From here on, a request should not keep its memory while a client reads. */
    private static final long MUCH = 512 << 10;

    /** A request that has moved this many bytes of rows, or expects to need this much memory, counts as long. */
    private static final long LONG_BYTES = 32 << 20;

    /** Gives up an attempt, so that the request waits without a connection. */
    private static final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoRoom() {
            super("The request has to wait for room", null, false, false);
        }
    }

    private final Capacity capacity;
    private final List<Spool> spools = new ArrayList<>(0);
    private long kept;
    private long widest;
    private long expected;
    private long promised;
    private long moved;
    private long held;
    private long waitLeft;
    private boolean attempting;
    private boolean isLong;
    private long longSince;

    public Allowance(Capacity capacity) {
        this.capacity = capacity;
        waitLeft = capacity.settings().maxWait().toNanos();
    }

    @Override
    public void keep(long bytes) {
        kept += bytes;
        grow();
    }

    @Override
    public void pass(long bytes) {
        widest = Math.max(widest, bytes);
        moved += bytes;
        grow();
        if (moved > LONG_BYTES) {
            beginLongWork();
        }
        checkDeadline();
    }

    /** Waits for the memory that work is about to need, before that work takes a connection. */
    public void expect(long bytes) {
        expected += bytes;
        grow();
        if (expected > LONG_BYTES) {
            beginLongWork();
        }
    }

    @Override
    public long kept() {
        return kept;
    }

    @Override
    public void releaseTo(long bytes) {
        kept = bytes;
        if (held > 2 * needed() + MUCH) {
            shrinkTo(needed());
        }
    }

    /** Decoding a row needs twice its size again, and encoding it may need as much. */
    private long needed() {
        return Math.min(capacity.largest(), Math.max(promised, kept + 4 * widest + expected));
    }

    private void grow() {
        if (Math.max(kept, widest) + 2 * widest > capacity.largest()) {
            throw Capacity.tooLarge("memory", capacity.largest(), Capacity.MEMORY);
        } else if (needed() <= Math.max(held, FREE)) {
            return;
        }
        // A little ahead, so that not every row takes the shared lock.
        long wanted = Math.min(capacity.largest(), needed() + FREE);
        if (!capacity.tryResize(held, wanted)) {
            await(nanos -> capacity.resize(held, wanted, nanos), "the memory", Capacity.MEMORY);
        }
        held = wanted;
    }

    private void shrinkTo(long bytes) {
        if (bytes < held) {
            capacity.tryResize(held, bytes);
            held = bytes;
        }
    }

    /** Takes one of the places for requests that hold a connection for long, and starts the deadline. */
    public void beginLongWork() {
        if (isLong) {
            return;
        }
        Semaphore places = capacity.longRequests();
        if (places.hasQueuedThreads() || !places.tryAcquire()) {
            await(
                    nanos -> places.tryAcquire(nanos, TimeUnit.NANOSECONDS),
                    "the connections for long work",
                    Capacity.LONG_REQUESTS);
        }
        isLong = true;
        longSince = System.nanoTime();
    }

    private interface Wait {
        boolean upTo(long nanos) throws InterruptedException;
    }

    private void await(Wait wait, String lacking, String property) {
        if (attempting && !isLong && waitLeft > 0) {
            throw new NoRoom();
        }
        long start = System.nanoTime();
        try {
            if (wait.upTo(waitLeft)) {
                return;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            waitLeft -= System.nanoTime() - start;
        }
        throw Capacity.busy(lacking, property);
    }

    /**
     * Runs work that holds a connection and can be repeated. If it finds no room, it is undone, and runs again once
     * there is twice the room that it had got to. Only long work waits with its connection, since that has its own share.
     */
    public <T> T attempt(Supplier<T> work) {
        if (attempting) {
            return work.get();
        }
        long before = kept;
        while (true) {
            attempting = true;
            try {
                return work.get();
            } catch (NoRoom noRoom) {
                promised = Math.max(needed(), 2 * (kept - before));
            } finally {
                attempting = false;
            }
            kept = before;
            shrinkTo(before + expected);
            grow();
            if (moved > LONG_BYTES) {
                beginLongWork();
            }
            moved = 0;
        }
    }

    /** Ends long work that has run for too long. */
    public void checkDeadline() {
        Duration most = capacity.settings().maxDuration();
        if (isLong && !most.isZero() && System.nanoTime() - longSince > most.toNanos()) {
            throw ErrorCode.UNAVAILABLE
                    .exception("The request took too long (" + Capacity.DURATION + "). Nothing was changed.")
                    .with(ApiException.LIMIT, Capacity.DURATION);
        }
    }

    /** Whether a slow client would keep something from other requests. */
    public boolean holdsMuch() {
        return isLong || held > MUCH;
    }

    /** A buffer that lasts as long as the request. */
    public Spool spool() {
        Spool spool = new Spool(capacity, false);
        spools.add(spool);
        return spool;
    }

    /** A stream to a client that outlasts the request's other holdings. Its user closes it. */
    public Relay relay(OutputStream client, BooleanSupplier committed) {
        return new Relay(client, committed, new Spool(capacity, true), this::checkDeadline);
    }

    @Override
    public void close() {
        spools.forEach(Spool::clear);
        shrinkTo(0);
        if (isLong) {
            isLong = false;
            capacity.longRequests().release();
        }
    }
}
