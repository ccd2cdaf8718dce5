package dev.rowgraph.internal.write;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.type.Flaw;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one write, and what has been found wrong with them so far. */
final class WriteGraph {
    /** The paths of a long chain's violations would otherwise grow with the square of its length. */
    private static final long MOST_PATH_CHARACTERS = 5_000_000;

    /** A member that is to be taken out of a collection. */
    record Removal(Node holder, Link link, Node member, boolean delete) {}

    /** A to-one that the other side owns was set, so that whatever it held before must go. */
    record Replacement(Node holder, Link link, @Nullable Node member) {}

    /** A member that is listed in a collection, but belongs to another parent. */
    record Departure(Row holder, Link link, Row member) {}

    final WriteRequest request;
    final View view;
    final List<Removal> removals = new ArrayList<>();
    final List<Replacement> replacements = new ArrayList<>();
    final Set<Departure> departures = new HashSet<>();

    private final UndoLog undo;
    private final List<Node> nodes = new ArrayList<>();
    private final IdentityHashMap<Row, Node> byRow;
    private final List<Violation> violations = new ArrayList<>();
    private final Set<List<Object>> reported = new HashSet<>();
    private long pathCharacters;
    private @Nullable RuntimeException failure;

    WriteGraph(WriteRequest request, View view, UndoLog undo) {
        this.request = request;
        this.view = view;
        this.undo = undo;
        byRow = new IdentityHashMap<>(request.roots().size());
        if (request.body() != null) {
            violations.addAll(request.body().violations());
        }
    }

    @Nullable
    Node find(Row row) {
        return byRow.get(row);
    }

    /** Adds a caller's row, which is put back as it was if the write fails. */
    Node add(Row row, Place place, @Nullable Link reachedBy) {
        if (row.mutable()) {
            undo.remember(row);
        }
        Node node = addOwn(row.mutable() ? row : row.copy(), place, reachedBy);
        byRow.put(row, node);
        return node;
    }

    /** Adds a row that the write has made or read itself. */
    Node addOwn(Row row, Place place, @Nullable Link reachedBy) {
        Node node = new Node(row, place, nodes.size(), reachedBy);
        nodes.add(node);
        return node;
    }

    /** Every node, also those that were merged into another. */
    List<Node> all() {
        return nodes;
    }

    /** One node for each row. */
    List<Node> nodes(Predicate<Node> wanted) {
        List<Node> found = new ArrayList<>();
        for (Node node : nodes) {
            if (node.mergedInto == null && wanted.test(node)) {
                found.add(node);
            }
        }
        return found;
    }

    List<Node> nodes(Node.Fate fate) {
        return nodes(node -> node.fate == fate);
    }

    static Map<TypeModel, List<Node>> byType(List<Node> nodes) {
        Map<TypeModel, List<Node>> groups = new LinkedHashMap<>();
        List<Node> group = List.of();
        for (Node node : nodes) {
            if (group.isEmpty() || group.get(0).type() != node.type()) {
                group = groups.computeIfAbsent(node.type(), type -> new ArrayList<>());
            }
            group.add(node);
        }
        return groups;
    }

    void reject(Node node, @Nullable Member member, Flaw flaw) {
        reject(node, flaw.on(member == null ? null : member.handle()));
    }

    void reject(Node node, Violation violation) {
        if (pathCharacters < MOST_PATH_CHARACTERS && reported.add(List.of(node, violation.path(), violation.code()))) {
            Violation placed = violation.at(node.row, node.place.pointer());
            pathCharacters += placed.path().length();
            violations.add(placed);
        }
    }

    /** Notes a failure, which is thrown unless there are violations too. */
    void fail(Node node, RuntimeException cause) {
        node.fate = Node.Fate.FAILED;
        failure = failure == null ? cause : failure;
    }

    boolean hasFailed() {
        return failure != null || !violations.isEmpty();
    }

    void throwIfFailed() {
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        } else if (failure != null) {
            throw failure;
        }
    }

    /** A plan for all that a write may need to know about a type's rows. */
    static ReadPlan plan(TypeModel type, Filter filter, Predicate<Field> alsoLazy) {
        Set<Field> fields = new LinkedHashSet<>(type.eagerFields());
        if (fields.size() < type.fields().size()) {
            type.fields().stream()
                    .filter(field -> field.lazy() && field.isSelectable())
                    .filter(field -> alsoLazy.test(field)
                            || (field.isStored() && (isLinked(field) || field.isVersion() || !type.hasPrimaryKey())))
                    .forEach(fields::add);
        }
        return ReadPlan.flat(type, List.copyOf(fields), filter);
    }

    private static boolean isLinked(Field field) {
        return Stream.concat(field.owner().owningLinks().stream(), field.owner().inverseLinks().stream())
                .anyMatch(link -> link.sourceFields().contains(field));
    }
}
