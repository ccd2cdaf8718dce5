package dev.rowgraph.internal.access;

import dev.rowgraph.internal.Spi;

/** Is told of the memory that a caller's rows take. It may wait for room, or end the work by throwing. */
@Spi
public interface Meter {
    /** Counts nothing, and lets the driver fetch rows as it likes. */
    Meter NONE = new Meter() {
        @Override
        public void keep(long bytes) {}

        @Override
        public void pass(long bytes) {}

        @Override
        public long kept() {
            return 0;
        }

        @Override
        public void releaseTo(long kept) {}
    };

    /** Counts bytes that stay in memory. */
    void keep(long bytes);

    /** Makes room for a row of this size to be fetched, decoded and written out. Only the largest such row counts. */
    void pass(long bytes);

    long kept();

    /** Forgets what was kept since {@link #kept} gave this number. */
    void releaseTo(long kept);
}
