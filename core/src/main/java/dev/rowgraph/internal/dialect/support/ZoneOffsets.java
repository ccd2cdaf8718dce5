package dev.rowgraph.internal.dialect.support;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;

/**
 * A zone's offsets from UTC, in seconds, for a database that knows no zones. Before 1900 and after 2100, the nearest
 * known offset holds.
 *
 * @param changes the seconds since the epoch at which the offset changes, in order
 * @param offsets the offset before the first change, and then the one from each change on
 */
public record ZoneOffsets(List<Long> changes, List<Integer> offsets) {

    private static final Instant FIRST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("2101-01-01T00:00:00Z");

    public static ZoneOffsets of(ZoneId zone) {
        ZoneRules rules = zone.getRules();
        List<Long> changes = new ArrayList<>();
        List<Integer> offsets = new ArrayList<>(List.of(rules.getOffset(FIRST).getTotalSeconds()));
        for (ZoneOffsetTransition next = rules.nextTransition(FIRST);
                next != null && next.getInstant().isBefore(LAST);
                next = rules.nextTransition(next.getInstant())) {
            changes.add(next.toEpochSecond());
            offsets.add(next.getOffsetAfter().getTotalSeconds());
        }
        return new ZoneOffsets(changes, offsets);
    }
}
