package dev.rowgraph.internal.write;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Link;
import java.util.List;

/**
 * What a graph of entities asks for, before anything is known of the database.
 *
 * @param met the rows that this walk has reached for the first time
 * @param saved the rows whose relations are written too, and which are not only referred to
 */
@Spi
public record Intents(
        List<GraphRow> met,
        List<GraphRow> saved,
        List<Reference> references,
        List<Pair> pairs,
        List<Removal> removals,
        List<Replacement> replacements,
        List<Departure> departures) {
    /** Two rows are to be linked through a junction. */
    public record Pair(GraphRow holder, Link link, GraphRow member) {}

    /** A member is to be unlinked from its holder, or deleted. */
    public record Removal(GraphRow holder, Link link, GraphRow member, boolean delete) {}

    /**
     * A collection was replaced, or a to-one that the other side owns was set. The stored members that the write does not
     * link are to be unlinked, or deleted.
     */
    public record Replacement(GraphRow holder, Link link, boolean delete) {}

    /** A member is listed in a collection, but has been given another parent. */
    public record Departure(Row holder, Link link, Row member) {}

    public Intents {
        met = List.copyOf(met);
        saved = List.copyOf(saved);
        references = List.copyOf(references);
        pairs = List.copyOf(pairs);
        removals = List.copyOf(removals);
        replacements = List.copyOf(replacements);
        departures = List.copyOf(departures);
    }
}
