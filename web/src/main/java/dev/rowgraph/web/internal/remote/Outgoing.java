package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the caller's rows in a write. Its entity gets no values until the server has stored it. */
final class Outgoing {
    /**
     * A relation that the request must state.
     *
     * @param target null where a to-one is cleared
     */
    record Tie(Link link, @Nullable Outgoing target, Members.Intent intent) {}

    /** A holder of whose collection this row is to become a member. */
    record Claim(Link link, Outgoing holder) {}

    final GraphRow source;
    final Row row;

    /** A copy with the defaults and the foreign keys that are known so far. */
    final Row draft;

    boolean root;
    final List<Tie> ties = new ArrayList<>(0);
    final List<Claim> claims = new ArrayList<>(0);

    /** For each collection that is replaced, whether its other members are to be unlinked or deleted. */
    final Map<Link, Members.Intent> replaced = new LinkedHashMap<>(0);

    /**
     * The columns that the server takes from a related row, and whether the draft agrees with that row already. Only
     * then are they sent: the server refuses a contradiction, but in a cycle one row must give the value.
     */
    final Map<Field, Boolean> awaited = new HashMap<>(0);

    /** Whether its own changes are written and its relations looked at, and it is not only referred to. */
    boolean saved;

    boolean deleted;

    /** Whether it is new for certain. */
    boolean inserted;

    /** The columns that the answer has changed. */
    final Set<Field> written = new HashSet<>(0);

    /** The other object that is sent for the same row, with this one's changes. */
    @Nullable
    Outgoing mergedInto;

    Outgoing(GraphRow source) {
        this.source = source;
        row = source.entity();
        draft = row.copy();
        root = source.isRoot();
    }

    TypeModel type() {
        return row.model();
    }

    Outgoing canonical() {
        return mergedInto == null ? this : mergedInto;
    }

    boolean stored() {
        return draft.exists();
    }

    /** The columns that a request may give values for, because the caller has set them. */
    List<Field> changes(ServerDomain server) {
        return type().fields().stream()
                .filter(field ->
                        saved && server.isSent(field) && draft.awaitsWrite(field) && awaited.getOrDefault(field, true))
                // The server refuses a change to a read-only type, which is better than passing over it.
                .filter(field -> !stored()
                        || !field.isStored()
                        || (field.updatable() && !field.isVersion())
                        || type().readOnly())
                .toList();
    }

    boolean changesKey() {
        return stored()
                && saved
                && type().hasPrimaryKey()
                && type().key().stream().anyMatch(field -> field.updatable() && draft.differsFromOriginal(field));
    }

    Violation violation(Violation violation, @Nullable Member member) {
        return source.locate(Violations.on(member == null ? null : member.handle(), violation));
    }
}
