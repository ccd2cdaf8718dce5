package dev.rowgraph.internal.write.resolve;

import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.WriteRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The unique keys by which the caller has asked rows to be found: that of an upsert, and those of nested rows. */
final class ChosenKeys {
    private final WriteRequest request;
    private final Map<TypeModel, Optional<CandidateKey>> ofRoots = new HashMap<>();

    ChosenKeys(WriteRequest request) {
        this.request = request;
    }

    /** Null for a row that is found in the usual way, or has been found. */
    @Nullable
    CandidateKey of(GraphRow row) {
        if (row.entity().exists()) {
            return null;
        } else if (!row.isRoot()) {
            return row.foundBy();
        }
        return request.upsertKey().isEmpty()
                ? null
                : ofRoots.computeIfAbsent(
                                row.type(), type -> Optional.ofNullable(CandidateKey.named(type, request.upsertKey())))
                        .orElse(null);
    }

    /** Whether a null in this part of the row's key can find a row. */
    boolean matchesNull(GraphRow row, Field field) {
        CandidateKey chosen = of(row);
        return chosen != null && chosen.matchesNull(row.entity(), field);
    }

    /** Null unless only the rows that a partial index covers can be meant. */
    @Nullable
    CandidateKey partial(GraphRow row) {
        CandidateKey chosen = of(row);
        return chosen != null && chosen.isPartial() ? chosen : null;
    }
}
