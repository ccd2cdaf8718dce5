package dev.rowgraph.internal.read;

import dev.rowgraph.internal.access.Meter;

/** Counts the bytes of a stream's current chunk, and passes them on to the caller's meter. */
final class ChunkMeter implements Meter {
    /** A chunk takes no further root row beyond this. */
    private static final long MOST_BYTES_OF_ROOTS = 2 << 20;

    private static final long MOST_BYTES_OF_INCLUDES =
            Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** The includes of a chunk need too much memory, and those of fewer roots would need less. */
    static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1;

        Overflow() {
            super(null, null, false, false);
        }
    }

    private final Meter caller;
    private final long start;
    private long kept;
    private long limit = Long.MAX_VALUE;

    ChunkMeter(Meter caller) {
        this.caller = caller;
        start = caller.kept();
    }

    boolean hasRoomForRoots() {
        return kept < MOST_BYTES_OF_ROOTS;
    }

    /** @param limited whether to throw {@link Overflow} if what is kept from now on grows too large */
    void limitIncludes(boolean limited) {
        limit = limited ? kept + MOST_BYTES_OF_INCLUDES : Long.MAX_VALUE;
    }

    boolean hasRoomForTwiceTheIncludes() {
        return kept < MOST_BYTES_OF_INCLUDES / 2;
    }

    @Override
    public void keep(long bytes) {
        kept += bytes;
        if (kept > limit) {
            throw new Overflow();
        }
        caller.keep(bytes);
    }

    @Override
    public void pass(long bytes) {
        caller.pass(bytes);
    }

    @Override
    public long kept() {
        return kept;
    }

    @Override
    public void releaseTo(long bytes) {
        kept = bytes;
        caller.releaseTo(start + bytes);
    }
}
