package dev.rowgraph.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.model.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row's collection: the members that are loaded, their paging facts, and the changes that await a save. */
public final class Members {
    /** What the caller wants done with a member. */
    public enum Intent {
        LINK,
        UNLINK,
        DELETE
    }

    /** The paging facts of a loaded collection. */
    public record Window(
            long offset,
            @Nullable Integer limit,
            boolean hasMore,
            @Nullable Long total) {
        public static final Window WHOLE = new Window(0, null, false, null);
    }

    private final @Nullable Window window;
    private List<Row> rows;

    /** The members before the first change. The list that a read gave may be shared, so it is never changed. */
    private @Nullable List<Row> before;

    private Map<Row, Intent> intents = Map.of();

    /** Whether an intent may be to unlink, so that adding many members need not search the intents each time. */
    private boolean unlinks;

    /** @param window null for a collection that is not loaded, and only records changes */
    public Members(List<Row> rows, @Nullable Window window) {
        this.rows = rows;
        this.window = window;
    }

    public boolean loaded() {
        return window != null;
    }

    public Window window() {
        return requireNonNull(window);
    }

    /** The members, which must not be changed. */
    public List<Row> rows() {
        return rows;
    }

    /** In the order in which they were recorded. */
    public Map<Row, Intent> intents() {
        return intents;
    }

    public boolean changed() {
        return !intents.isEmpty();
    }

    public Paged<Entity> page() {
        Window facts = window();
        return Paged.<Entity>of(rows, facts.offset(), facts.limit(), facts.hasMore())
                .withTotal(facts.total());
    }

    List<Row> originalRows() {
        return before == null ? rows : before;
    }

    private void beginChange() {
        if (before == null) {
            before = rows;
            rows = new ArrayList<>(rows);
            intents = new LinkedHashMap<>();
        }
    }

    public void add(Row member) {
        beginChange();
        if (unlinks) {
            intents.entrySet()
                    .removeIf(entry -> entry.getValue() == Intent.UNLINK && isSameRow(entry.getKey(), member));
        }
        if (intents.put(member, Intent.LINK) != Intent.LINK && (originalRows().isEmpty() || !rows.contains(member))) {
            rows.add(member);
        }
    }

    /** @param intent to unlink or to delete */
    public void takeOut(Row member, Intent intent) {
        beginChange();
        List<Row> leaving = rows.stream().filter(row -> isSameRow(row, member)).toList();
        boolean onlyJustAdded = !leaving.isEmpty()
                && leaving.stream()
                        .allMatch(row -> intents.get(row) == Intent.LINK
                                && !originalRows().contains(row));
        rows.removeAll(leaving);
        leaving.forEach(intents::remove);
        if (!onlyJustAdded || (intent == Intent.DELETE && member.exists())) {
            intents.put(member, intent);
            unlinks |= intent == Intent.UNLINK;
        }
    }

    private static boolean isSameRow(Row a, Row b) {
        List<Field> key = a.model().key();
        return a == b
                || (a.model().hasPrimaryKey()
                        && key.stream()
                                .allMatch(field -> a.originalValue(field) != null
                                        && field.same(a.originalValue(field), b.originalValue(field))));
    }

    /** These members in place of the present ones. Those that were not members are to be linked. */
    Members replacedBy(List<Row> members) {
        Members replaced = new Members(originalRows(), Window.WHOLE);
        replaced.beginChange();
        replaced.rows = new ArrayList<>(new LinkedHashSet<>(members));
        intents.forEach((member, intent) -> {
            if (intent == Intent.DELETE
                    || (intent == Intent.UNLINK && members.stream().noneMatch(row -> isSameRow(row, member)))) {
                replaced.intents.put(member, intent);
            }
        });
        replaced.unlinks = unlinks;
        Set<Row> known = new HashSet<>(originalRows());
        for (Row member : members) {
            replaced.intents.compute(member, (row, intent) -> known.contains(row) ? null : Intent.LINK);
        }
        return replaced;
    }

    /** Null if nothing would be left of it. */
    @Nullable
    Members reverted() {
        return loaded() ? new Members(originalRows(), window) : null;
    }

    /** The collection once its changes are stored, with the members that stay; null if it was never loaded. */
    public @Nullable Members accepted(Predicate<Row> stays) {
        List<Row> staying = rows.stream().filter(stays).toList();
        if (window == null || window.total() == null) {
            return window == null ? null : new Members(staying, window);
        }
        // Members outside the page may have come and gone, so the total is known only for an untouched collection.
        return new Members(
                staying,
                changed() || staying.size() < rows.size()
                        ? new Window(window.offset(), window.limit(), window.hasMore(), null)
                        : window);
    }

    /** A copy in which each row is replaced by what the function gives. */
    public Members map(UnaryOperator<Row> mapper) {
        Members copy = new Members(originalRows().stream().map(mapper).toList(), window);
        if (before != null) {
            copy.beginChange();
            copy.unlinks = unlinks;
            copy.rows = rows.stream().map(mapper).collect(Collectors.toCollection(ArrayList::new));
            intents.forEach((member, intent) -> copy.intents.put(mapper.apply(member), intent));
        }
        return copy;
    }
}
