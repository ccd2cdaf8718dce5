package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Operand;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the database which rows a partial unique index covers, since only it can evaluate the index's condition. */
public final class CoveredRows {
    private CoveredRows() {}

    /** The primary keys of the covered rows that have one of these values in the fields. */
    public static List<RowKey> among(
            RowFinder finder,
            CandidateKey partial,
            List<Field> fields,
            List<@Nullable Object[]> values,
            RowFinder.Purpose purpose) {
        String condition = requireNonNull(partial.index().condition());
        // The condition's columns are unqualified, so the statement must join nothing to the table.
        Filter covered = new Filter.Named(
                partial.index().name(), (columns, none) -> condition, List.of(), Operand.of(List.of()));
        TypeModel type = partial.type();
        return finder
                .all(
                        ReadPlan.flat(
                                type,
                                type.key(),
                                Filter.matching(fields, values).and(covered)),
                        purpose)
                .stream()
                .map(Row::key)
                .toList();
    }
}
