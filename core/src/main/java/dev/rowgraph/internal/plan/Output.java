package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Member;
import java.util.List;

/**
 * What a read gives for each row: its columns, and the rows of its relations.
 *
 * @param fields the columns to select; a primary key comes first
 * @param named the attributes and relations that the caller asked for by name, and not by default
 * @param withheld those of the fields that are read only to find related rows, and that the caller does not get
 */
public record Output(
        List<Field> fields,
        List<Member> named,
        List<Field> withheld,
        List<ReadPlan.Include> includes,
        List<ReadPlan.Include> follows,
        int followDepth) {

    public static Output of(List<Field> fields) {
        return new Output(fields, List.of(), List.of(), List.of(), List.of(), 0);
    }

    /** Whether a row is complete as soon as its columns have been read. */
    public boolean isFlat() {
        return includes.isEmpty() && follows.isEmpty() && withheld.isEmpty();
    }
}
