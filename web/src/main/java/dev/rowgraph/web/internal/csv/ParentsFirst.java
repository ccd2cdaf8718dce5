package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Column;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.gateway.StreamRows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders rows of a type that refers to itself, so that a file need not list a parent before its children. */
final class ParentsFirst {

    /**
     * @param ready each after its parents, or with parents that are stored
     * @param waiting for a parent that is neither here nor stored, or for each other
     */
    record Ordered(List<SheetRow> ready, List<SheetRow> waiting) {}

    /**
     * A way in which a line refers to another row of its type.
     *
     * @param key the fields by which it knows that row
     * @param source the fields of the referrer that hold their values
     * @param referrer gives the row with those fields; null where the line refers to nothing
     */
    private record Tie(List<Field> key, List<Field> source, Function<SheetRow, @Nullable Row> referrer) {}

    private record Parent(Tie tie, List<String> key) {}

    private final Caller caller;
    private final TypeModel type;
    private final List<Tie> ties;

    ParentsFirst(Caller caller, SheetRows rows) {
        this.caller = caller;
        type = rows.type();
        Stream<Tie> byForeignKey = type.owningLinks().stream()
                .filter(link -> link.targetModel() == rows.type()
                        && link.constraint() != null
                        && rows.has(link.sourceFields())
                        && rows.has(link.targetFields()))
                .map(link -> new Tie(link.targetFields(), link.sourceFields(), SheetRow::row));
        Stream<Tie> byName = rows.parents().stream()
                .filter(parent -> parent.mayBeInFile() && rows.has(parent.keyFields()))
                .map(parent -> new Tie(
                        parent.keyFields(),
                        parent.keyFields(),
                        row -> row.parents().get(parent)));
        ties = Stream.concat(byForeignKey, byName).toList();
    }

    boolean isNeeded() {
        return !ties.isEmpty();
    }

    Ordered order(List<SheetRow> rows) {
        Set<Parent> stored = stored(rows);
        Map<Parent, List<SheetRow>> waiters = new HashMap<>();
        Map<SheetRow, Set<Parent>> lacking = new LinkedHashMap<>();
        List<SheetRow> ready = new ArrayList<>();
        for (SheetRow row : rows) {
            Set<Parent> awaited = new HashSet<>(parentsOf(row));
            awaited.removeIf(parent -> stored.contains(parent) || asParent(row).contains(parent));
            awaited.forEach(parent ->
                    waiters.computeIfAbsent(parent, each -> new ArrayList<>()).add(row));
            lacking.put(row, awaited);
            Deque<SheetRow> freed = new ArrayDeque<>(awaited.isEmpty() ? List.of(row) : List.of());
            while (!freed.isEmpty()) {
                SheetRow next = freed.poll();
                ready.add(next);
                lacking.remove(next);
                for (Parent parent : asParent(next)) {
                    stored.add(parent);
                    for (SheetRow child : requireNonNullElse(waiters.remove(parent), List.<SheetRow>of())) {
                        Set<Parent> left = requireNonNull(lacking.get(child));
                        if (left.remove(parent) && left.isEmpty()) {
                            freed.add(child);
                        }
                    }
                }
            }
        }
        return new Ordered(ready, List.copyOf(lacking.keySet()));
    }

    /** Those of the waiting rows that name a parent which is nowhere. */
    List<SheetRow> orphans(List<SheetRow> waiting) {
        Set<Parent> known = stored(waiting);
        waiting.forEach(row -> known.addAll(asParent(row)));
        return waiting.stream()
                .filter(row -> !known.containsAll(parentsOf(row)))
                .toList();
    }

    private List<Parent> parentsOf(SheetRow row) {
        return parents(tie -> {
            Row referrer = tie.referrer().apply(row);
            return referrer == null ? null : SheetRow.text(referrer, tie.source());
        });
    }

    private List<Parent> asParent(SheetRow row) {
        return parents(tie -> row.text(tie.key()));
    }

    private List<Parent> parents(Function<Tie, @Nullable List<String>> text) {
        return ties.stream()
                .flatMap(tie -> Stream.ofNullable(text.apply(tie)).map(key -> new Parent(tie, key)))
                .toList();
    }

    private Set<Parent> stored(List<SheetRow> rows) {
        Set<Parent> found = new HashSet<>();
        for (Tie tie : ties) {
            List<@Nullable Object[]> tuples = new ArrayList<>();
            for (SheetRow row : rows) {
                Row referrer = tie.referrer().apply(row);
                Object[] values = referrer == null ? null : referrer.values(tie.source());
                if (values != null && Stream.of(values).noneMatch(BadValue.class::isInstance)) {
                    Arrays.setAll(
                            values, i -> tie.key().get(i).adopt(tie.source().get(i), values[i]));
                    tuples.add(values);
                }
            }
            if (!tuples.isEmpty()) {
                List<Column<?>> key =
                        tie.key().stream().<Column<?>>map(Field::columnHandle).toList();
                Select select = Select.from(type.type()).attributes(key).where(new Conditions.Matching(key, tuples));
                Consumer<Row> note =
                        parent -> found.add(new Parent(tie, requireNonNull(SheetRow.text(parent, tie.key()))));
                caller.step(() -> {
                    caller.run(new StreamRows(new Resource(type, null, null), select))
                            .accept(RowSink.of(note, false, end -> found));
                    return found;
                });
            }
        }
        return found;
    }
}
