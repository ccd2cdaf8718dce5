package dev.rowgraph.internal.write;

import dev.rowgraph.Violation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entity of a write, or a row that the write adds itself. Several may turn out to be copies of one stored row.
 *
 * @param entity mutable: the caller's own, or a copy of an immutable one
 * @param index its position in the {@link GraphRows}
 * @param via the link through which it was first reached; null for a root
 * @param key the columns by which it is to be found
 * @param foundBy the key of those columns, if the caller has chosen it for a nested row
 * @param onlyKey whether the caller gave nothing else, so that it can only refer to a stored row
 * @param everyMatch whether it stands for all rows with its key, as the pair in a junction without a unique key does
 */
@Spi
public record GraphRow(
        Row entity,
        int index,
        Place place,
        @Nullable Link via,
        List<Field> key,
        @Nullable CandidateKey foundBy,
        boolean onlyKey,
        boolean everyMatch) {
    public TypeModel type() {
        return entity.model();
    }

    public boolean isRoot() {
        return via == null;
    }

    /** The violation, with this row as its entity and the path from the root. */
    public Violation locate(Violation violation) {
        return violation.at(entity, place.pointer());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return index;
    }
}
