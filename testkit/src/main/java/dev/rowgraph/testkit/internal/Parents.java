package dev.rowgraph.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.EntityStore;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Select;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Gives a new row the rows that it must refer to. They are new too, unless they are read-only or lie on a cycle. */
final class Parents {
    private final EntityStore store;
    private final RowMaker maker;

    /** The rows that wait for their parents. */
    private final Map<TypeModel, Row> waiting = new HashMap<>();

    Parents(EntityStore store, RowMaker maker) {
        this.store = store;
        this.maker = maker;
    }

    void connect(Row row) {
        Row outer = waiting.put(row.model(), row);
        try {
            // Narrow keys go first, since wider ones often share their columns, as with a tenant.
            row.model().owningLinks().stream()
                    .sorted(Comparator.comparingInt(link -> link.sourceFields().size()))
                    .filter(link -> isNeeded(link) && row.related(link) == null)
                    .forEach(link -> connect(row, link));
        } finally {
            waiting.compute(row.model(), (type, inner) -> outer);
        }
    }

    private static boolean isNeeded(Link link) {
        return link.sourceFields().stream().noneMatch(Field::nullable)
                && link.sourceFields().stream().anyMatch(Field::insertable);
    }

    private void connect(Row row, Link link) {
        TypeModel target = link.targetModel();
        Map<Field, Object> pinned = new LinkedHashMap<>();
        forEachPair(link, (own, theirs) -> {
            Object value = row.value(own);
            if (value != null) {
                pinned.put(theirs, theirs.adopt(own, value));
            }
        });
        boolean prefersStored = pinned.size() == link.sourceFields().size()
                || target.readOnly()
                || waiting.containsKey(target)
                || (needs(target, target, new HashSet<>()) && !row.model().isUnique(link.sourceFields()));
        Row parent = prefersStored ? stored(link, pinned) : null;
        if (parent == null && target.readOnly()) {
            throw new IllegalStateException("Cannot make a row of " + row.model() + ": " + link + " needs a row of "
                    + target + ", which is read-only and has none that fits.");
        }
        refer(
                row,
                link,
                parent != null
                        ? parent
                        : waiting.containsKey(target) ? requireNonNull(waiting.get(target)) : fresh(target, pinned));
    }

    /** A row that refers to a waiting one can be stored only along with that. */
    private Row fresh(TypeModel type, Map<Field, Object> pinned) {
        Row row = maker.start(type, pinned);
        if (type.owningLinks().stream()
                .map(row::related)
                .allMatch(parent -> parent == null || parent == row || parent.exists())) {
            return maker.insert(row).entity();
        }
        maker.complete(row);
        return row;
    }

    private static boolean needs(TypeModel from, TypeModel wanted, Set<TypeModel> seen) {
        return from.owningLinks().stream()
                .filter(Parents::isNeeded)
                .map(Link::targetModel)
                .anyMatch(next -> next == wanted || (seen.add(next) && needs(next, wanted, seen)));
    }

    @SuppressWarnings("unchecked")
    private @Nullable Row stored(Link link, Map<Field, Object> pinned) {
        Select select = Select.from(link.target()).limit(1);
        for (Field field : link.targetFields()) {
            Column<Object> column = (Column<Object>) field.columnHandle();
            Object value = pinned.get(field);
            select = select.where(value == null ? column.isNotNull() : column.equalTo(value));
        }
        if (link.owner().isUnique(link.sourceFields())
                && link.opposite().listed()
                && pinned.size() < link.targetFields().size()) {
            select = select.where(link.opposite().handle().none());
        }
        return (Row) store.select(select).stream().findFirst().orElse(null);
    }

    private static void refer(Row row, Link link, Row parent) {
        forEachPair(link, (own, theirs) -> {
            Object value = parent.value(theirs);
            if (value != null) {
                row.change(own, own.adopt(theirs, value));
            }
        });
        if (link.listed()) {
            Supplies.set(row, link, parent);
        }
    }

    private static void forEachPair(Link link, BiConsumer<Field, Field> action) {
        for (int i = 0; i < link.sourceFields().size(); i++) {
            action.accept(link.sourceFields().get(i), link.targetFields().get(i));
        }
    }
}
