package dev.rowgraph.internal.write;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of a write, however many objects stand for it. */
final class Node {
    enum Fate {
        UNDECIDED,
        INSERT,
        /** Updated if it has changes, else only referred to. */
        STORED,
        DELETE,
        /** The write will fail because of it. */
        FAILED
    }

    /**
     * This row's foreign key is to refer to that node.
     *
     * @param link the owning direction
     * @param via the object through which the edge was found
     * @param membership whether it comes from the parent's collection, not from this row's own to-one
     */
    record Edge(Link link, Node target, Row via, boolean membership) {
        Node parent() {
            return target.canonical();
        }
    }

    final Row row;
    final Place place;
    final int index;

    /** The link through which it was first reached; null for a root. */
    final @Nullable Link reachedBy;

    Fate fate = Fate.UNDECIDED;

    /** The fields by which the row is found. */
    List<Field> identity;

    /** Every edge that was found. For each link, the first to-one counts, or else the first membership. */
    final List<Edge> edges = new ArrayList<>(0);

    /** The other objects that stand for this row. */
    final List<Node> twins = new ArrayList<>(0);

    @Nullable
    Node mergedInto;

    /** The row as the database has it, once it has been looked up and found. */
    @Nullable
    Row current;

    /** The fields that the write itself has set: by a link, an unlink or a listener. */
    Set<Field> imposed = Set.of();

    /** The fields that wait for a parent's value, each with the edge that it will come along. */
    Map<Field, Edge> pending = Map.of();

    /** The fields that an update sets to the database's default. */
    Set<Field> reset = Set.of();

    /** The fields that an insert leaves null to break a cycle, and that are set afterwards. */
    Set<Field> withheld = Set.of();

    /** The fields that its update has written. */
    List<Field> written = List.of();

    /** Whether the caller's own changes to a stored row are written, and not only its links. */
    boolean merges;

    /** Whether the write goes on into its relations. */
    boolean traversed;

    /** Whether the caller gave more than its key. */
    boolean holdsMore;

    /** Whether it is to be unlinked or deleted, so that it must be stored. */
    boolean removed;

    /** Whether it is a member that is to be deleted, so that a new row may take its key. */
    boolean doomed;

    /** Whether it is a junction row that the write made up, or another whose every copy is meant. */
    boolean everyCopy;

    boolean lookedUp;
    /** What listeners were last told will become of it. */
    Fate announced = Fate.UNDECIDED;

    Node(Row row, Place place, int index, @Nullable Link reachedBy) {
        this.row = row;
        this.place = place;
        this.index = index;
        this.reachedBy = reachedBy;
        identity = row.model().key();
    }

    TypeModel type() {
        return row.model();
    }

    boolean isRoot() {
        return reachedBy == null;
    }

    Node canonical() {
        Node node = this;
        while (node.mergedInto != null) {
            node = node.mergedInto;
        }
        return node;
    }

    /** The edge that sets this link; null if there is none. */
    @Nullable
    Edge edge(Link link) {
        Edge chosen = null;
        for (Edge edge : edges) {
            if (edge.link() == link && (chosen == null || (chosen.membership() && !edge.membership()))) {
                chosen = edge;
            }
        }
        return chosen;
    }

    /** One edge for each link. */
    List<Edge> parents() {
        return edges.size() < 2
                ? edges
                : edges.stream().filter(edge -> edge(edge.link()) == edge).toList();
    }

    void impose(Field field) {
        if (!imposed.contains(field)) {
            imposed = imposed.isEmpty() ? new HashSet<>() : imposed;
            imposed.add(field);
        }
    }

    /** The columns that an update of this stored row would write, without its version. */
    List<Field> changes() {
        return type().storedFields().stream().filter(this::changes).toList();
    }

    boolean changes(Field field) {
        boolean wanted = imposed.contains(field) || (merges && field.updatable());
        return !field.isVersion()
                && ((wanted && row.awaitsWrite(field)) || pending.containsKey(field) || reset.contains(field));
    }

    boolean isUpdate() {
        return fate == Fate.STORED
                && (merges || !imposed.isEmpty() || !pending.isEmpty())
                && type().storedFields().stream().anyMatch(this::changes);
    }

    /** The values by which the row is found: as stored, where that is known. */
    @Nullable
    Object[] identityValues() {
        Row stored = current != null ? current : row;
        @Nullable Object[] values = new Object[identity.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = stored.exists() ? stored.originalValue(identity.get(i)) : stored.value(identity.get(i));
        }
        return values;
    }
}
