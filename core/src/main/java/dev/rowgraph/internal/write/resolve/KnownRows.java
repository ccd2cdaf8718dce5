package dev.rowgraph.internal.write.resolve;

import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.GraphRows;
import dev.rowgraph.internal.write.RowTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rows of a write, with what the caller wants of each, and which of them are copies of one row. */
final class KnownRows {
    /** What is known so far of a row. It is derived from the entity's state, and never set. */
    enum Status {
        UNDECIDED,
        NEW,
        /** Updated if it has changes, and otherwise only referred to. */
        STORED,
        DELETED,
        FAILED
    }

    private final GraphRows rows;
    private final Failures failures;
    private final BitSet saved = new BitSet();
    private final BitSet merging = new BitSet();
    private final BitSet removed = new BitSet();
    private final BitSet deleted = new BitSet();
    private final BitSet locked = new BitSet();
    private final RowTable<GraphRow> mergedInto = new RowTable<>();
    private final RowTable<List<GraphRow>> copies = new RowTable<>();

    KnownRows(GraphRows rows, Failures failures) {
        this.rows = rows;
        this.failures = failures;
    }

    GraphRows graph() {
        return rows;
    }

    Status status(GraphRow row) {
        if (failures.isAbandoned(row)) {
            return Status.FAILED;
        } else if (deleted.get(row.index())) {
            return Status.DELETED;
        }
        return switch (row.entity().state()) {
            case UNKNOWN -> Status.UNDECIDED;
            case NEW -> Status.NEW;
            case STORED -> Status.STORED;
        };
    }

    boolean is(GraphRow row, Status status) {
        return status(row) == status;
    }

    /** One for each row, without its copies. */
    List<GraphRow> where(Predicate<GraphRow> wanted) {
        List<GraphRow> found = new ArrayList<>();
        for (GraphRow row : rows.all()) {
            if (mergedInto.get(row) == null && wanted.test(row)) {
                found.add(row);
            }
        }
        return found;
    }

    List<GraphRow> where(Status status) {
        return where(row -> is(row, status));
    }

    void save(GraphRow row, boolean merges) {
        saved.set(row.index());
        merging.set(row.index(), merges || merges(row));
    }

    /** Whether its relations are written too. */
    boolean isSaved(GraphRow row) {
        return saved.get(row.index());
    }

    /** Whether the caller's own changes are written if it is stored, and not only its links. */
    boolean merges(GraphRow row) {
        return merging.get(row.index());
    }

    void remove(GraphRow row) {
        removed.set(canonical(row).index());
    }

    /** Whether it is to be unlinked or deleted, so that it must be stored. */
    boolean isRemoved(GraphRow row) {
        return removed.get(row.index());
    }

    void lock(GraphRow row) {
        locked.set(canonical(row).index());
    }

    /** Whether it must be locked although it may not change, so that those who replace its members take turns. */
    boolean isLocked(GraphRow row) {
        return locked.get(row.index());
    }

    void delete(GraphRow row) {
        deleted.set(row.index());
    }

    /** Whether no copy of it holds more than its key. */
    boolean isOnlyKey(GraphRow row) {
        return row.onlyKey() && copiesOf(row).stream().allMatch(GraphRow::onlyKey);
    }

    /** The one of a row's copies that stands for them all. */
    GraphRow canonical(GraphRow row) {
        return mergedInto.getOrDefault(row, row);
    }

    List<GraphRow> copiesOf(GraphRow canonical) {
        return copies.getOrDefault(canonical, List.of());
    }

    List<GraphRow> withCopies(GraphRow canonical) {
        return copiesOf(canonical).isEmpty()
                ? List.of(canonical)
                : Stream.concat(Stream.of(canonical), copiesOf(canonical).stream())
                        .toList();
    }

    boolean hasCopies() {
        return !copies.isEmpty();
    }

    void merge(GraphRow copy, GraphRow into) {
        for (GraphRow each : withCopies(copy)) {
            mergedInto.put(each, into);
            copies.getOrCreate(into, ArrayList::new).add(each);
        }
        if (isRemoved(copy)) {
            remove(into);
        }
        if (isLocked(copy)) {
            lock(into);
        }
        if (merges(copy) && !copy.entity().exists()) {
            merging.set(into.index());
        }
        if (is(copy, Status.NEW)) {
            into.entity().state(Slots.State.NEW);
        }
    }
}
