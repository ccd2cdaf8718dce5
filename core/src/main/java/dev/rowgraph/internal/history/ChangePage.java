package dev.rowgraph.internal.history;

import dev.rowgraph.internal.Spi;
import java.util.List;

/**
 * Changes as one caller sees them. A page may be short, or empty, although there are more.
 *
 * @param next the position after which to go on; it is past the changes that the caller does not see
 */
@Spi
public record ChangePage(List<Entry> entries, Sight sight, long next, boolean hasMore) {
    public record Entry(long position, RecordedChange change) {}
}
