package dev.rowgraph.web.internal.capacity;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limits;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** What all requests share. Each takes its part through an {@link Allowance}. */
public final class Capacity {
    public static final String MEMORY = Limits.MEMORY_PROPERTY;
    public static final String DISK = "rowgraph.rest.max-disk";
    public static final String LONG_REQUESTS = "rowgraph.rest.max-long-requests";
    public static final String DURATION = "rowgraph.rest.max-duration";

    /**
     * @param memory in bytes, as is the disk
     * @param longRequests how many requests may hold a connection for long
     * @param maxWait how long a request waits for room in all
     * @param maxDuration how long a long request may work; zero for no limit
     */
    public record Settings(long memory, long disk, int longRequests, Duration maxWait, Duration maxDuration) {}

    private final Settings settings;
    private final Semaphore longRequests;
    private final AtomicLong disk = new AtomicLong();
    private long memoryOfSmall;
    private long memoryOfLarge;

    public Capacity(Settings settings) {
        this.settings = settings;
        longRequests = new Semaphore(settings.longRequests(), true);
    }

    Settings settings() {
        return settings;
    }

    /** The most memory for one request, and for all large ones together. The rest is kept for small ones. */
    long largest() {
        return settings.memory() - settings.memory() / 8;
    }

    boolean isLarge(long bytes) {
        return bytes > settings.memory() / 32;
    }

    /** Changes what one holder has. False if there was no room in time; less is always granted. */
    synchronized boolean resize(long from, long to, long waitNanos) throws InterruptedException {
        long end = System.nanoTime() + waitNanos;
        while (!tryResize(from, to)) {
            long left = end - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    synchronized boolean tryResize(long from, long to) {
        long large = memoryOfLarge - (isLarge(from) ? from : 0) + (isLarge(to) ? to : 0);
        long all = memoryOfSmall + memoryOfLarge - from + to;
        if (to > from && (large > largest() || all > settings.memory())) {
            return false;
        }
        memoryOfLarge = large;
        memoryOfSmall = all - large;
        if (to < from) {
            notifyAll();
        }
        return true;
    }

    /** Grows a buffer that could be on disk instead, but only while memory is plentiful. */
    synchronized boolean tryResizeSpare(long from, long to) {
        return !isLarge(to) && memoryOfSmall + to - from <= settings.memory() / 16 && tryResize(from, to);
    }

    /** @param spare whether the holder could do without, and so must leave half to those who cannot */
    boolean takeDisk(long bytes, boolean spare) {
        if (disk.addAndGet(bytes) > (spare ? settings.disk() / 2 : settings.disk())) {
            giveDisk(bytes);
            return false;
        }
        return true;
    }

    void giveDisk(long bytes) {
        disk.addAndGet(-bytes);
    }

    Semaphore longRequests() {
        return longRequests;
    }

    /** Whether no request holds anything. */
    public synchronized boolean isIdle() {
        return memoryOfSmall + memoryOfLarge == 0
                && disk.get() == 0
                && longRequests.availablePermits() == settings.longRequests();
    }

    /** For a request that would fit if it were alone. */
    static ApiException busy(String lacking, String property) {
        return ErrorCode.UNAVAILABLE
                .exception("Other requests are using " + lacking + " (" + property + "). Nothing was changed.")
                .with(ApiException.LIMIT, property);
    }

    /** For a request that would never fit. */
    static ApiException tooLarge(String what, long most, String property) {
        return ErrorCode.LIMIT_EXCEEDED
                .exception(
                        "The request needs more than the " + most + " bytes of " + what + " that one request can have ("
                                + property + "). Ask for fewer rows or attributes, or send less at once.")
                .with(ApiException.LIMIT, property);
    }
}
