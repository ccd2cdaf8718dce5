package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Column;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.type.Misfit;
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

    private record Parent(Link link, List<String> key) {}

    private final Caller caller;
    private final List<Link> links;

    ParentsFirst(Caller caller, SheetRows rows) {
        this.caller = caller;
        links = rows.type().owningLinks().stream()
                .filter(link -> link.targetModel() == rows.type()
                        && link.constraint() != null
                        && rows.has(link.sourceFields())
                        && rows.has(link.targetFields()))
                .toList();
    }

    boolean isNeeded() {
        return !links.isEmpty();
    }

    Ordered order(List<SheetRow> rows) {
        Set<Parent> stored = stored(rows);
        Map<Parent, List<SheetRow>> waiters = new HashMap<>();
        Map<SheetRow, Set<Parent>> lacking = new LinkedHashMap<>();
        List<SheetRow> ready = new ArrayList<>();
        for (SheetRow row : rows) {
            Set<Parent> awaited = new HashSet<>(parents(row.row(), Link::sourceFields));
            awaited.removeIf(parent -> stored.contains(parent)
                    || parents(row.row(), Link::targetFields).contains(parent));
            awaited.forEach(parent ->
                    waiters.computeIfAbsent(parent, each -> new ArrayList<>()).add(row));
            lacking.put(row, awaited);
            Deque<SheetRow> freed = new ArrayDeque<>(awaited.isEmpty() ? List.of(row) : List.of());
            while (!freed.isEmpty()) {
                SheetRow next = freed.poll();
                ready.add(next);
                lacking.remove(next);
                for (Parent parent : parents(next.row(), Link::targetFields)) {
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
        waiting.forEach(row -> known.addAll(parents(row.row(), Link::targetFields)));
        return waiting.stream()
                .filter(row -> !known.containsAll(parents(row.row(), Link::sourceFields)))
                .toList();
    }

    /** @param side a link's source fields for the row's parents, or its target fields for the row itself as a parent */
    private List<Parent> parents(Row row, Function<Link, List<Field>> side) {
        return links.stream()
                .flatMap(link ->
                        Stream.ofNullable(SheetRow.text(row, side.apply(link))).map(key -> new Parent(link, key)))
                .toList();
    }

    private Set<Parent> stored(List<SheetRow> rows) {
        Set<Parent> found = new HashSet<>();
        for (Link link : links) {
            List<@Nullable Object[]> tuples = new ArrayList<>();
            for (SheetRow row : rows) {
                Object[] values = row.row().values(link.sourceFields());
                if (values != null && Stream.of(values).noneMatch(Misfit.class::isInstance)) {
                    Arrays.setAll(
                            values,
                            i -> link.targetFields()
                                    .get(i)
                                    .adopt(link.sourceFields().get(i), values[i]));
                    tuples.add(values);
                }
            }
            if (!tuples.isEmpty()) {
                List<Column<?>> key = link.targetFields().stream()
                        .<Column<?>>map(Field::columnHandle)
                        .toList();
                Select select = Select.from(link.target()).attributes(key).where(new Conditions.Matching(key, tuples));
                Consumer<Row> note = parent ->
                        found.add(new Parent(link, requireNonNull(SheetRow.text(parent, link.targetFields()))));
                caller.step(() -> {
                    caller.run(new StreamRows(new Resource(link.targetModel(), null, null), select))
                            .accept(RowSink.of(note, false, end -> found));
                    return found;
                });
            }
        }
        return found;
    }
}
