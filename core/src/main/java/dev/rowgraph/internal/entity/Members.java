package dev.rowgraph.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.ToMany;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import java.util.ArrayList;
import java.util.Collection;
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
@Spi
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

    /** Whether the caller has {@linkplain #replacedBy set} all members, so that they can be read whatever was loaded. */
    private boolean replaced;

    /** Whether it was begun on a row that was not known to be stored, so that it says nothing about stored members. */
    private boolean handBuilt;

    private List<Row> rows;

    /** The members before the first change. The list that a read gave may be shared, so it is never changed. */
    private @Nullable List<Row> before;

    private Map<Row, Intent> intents = Map.of();

    /** Whether an intent may be to unlink, so that adding many members need not search the intents each time. */
    private boolean unlinks;

    private @Nullable Intent others;

    /** @param window null for a collection that is not loaded, and only records changes */
    public Members(List<Row> rows, @Nullable Window window) {
        this.rows = rows;
        this.window = window;
    }

    static Members handBuilt() {
        Members members = new Members(List.of(), Window.WHOLE);
        members.handBuilt = true;
        return members;
    }

    public boolean loaded() {
        return window != null || replaced;
    }

    public Window window() {
        return replaced ? Window.WHOLE : requireNonNull(window);
    }

    /** The members, which must not be changed. */
    public List<Row> rows() {
        return rows;
    }

    /** In the order in which they were recorded. */
    public Map<Row, Intent> intents() {
        return intents;
    }

    /** To unlink or to delete the stored members that are not listed; null where they stay. */
    public @Nullable Intent others() {
        return others;
    }

    public boolean changed() {
        return !intents.isEmpty() || others != null;
    }

    /** Whether it is known that the stored collection has more members than were loaded. */
    private boolean isPage() {
        return window != null && (window.hasMore() || window.offset() > 0);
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
        // Without a word about it, a member that is to be unlinked would be deleted with the others.
        boolean spared =
                others == Intent.DELETE && (member.values(member.model().key()) != null || member.foundBy() != null);
        if (!onlyJustAdded || (intent == Intent.DELETE ? member.exists() : spared)) {
            intents.put(member, intent);
            unlinks |= intent == Intent.UNLINK;
        }
    }

    /** Does what {@link Entity#replace} says. */
    public static void replace(Row holder, ToMany relation, Collection<? extends Entity> members, Intent others) {
        Link link = holder.model().link(relation);
        Members loaded = holder.members(link);
        if (loaded != null && loaded.isPage()) {
            throw new IllegalStateException(
                    "Only a page of " + link
                            + " is loaded, so replacing it could remove members that you have not seen. Load all of it, or none.");
        }
        holder.set(relation, List.copyOf(members));
        holder.membersOf(link).takeOutOthers(others);
    }

    /** Makes the listed members the only ones. Each is to be linked, since a write tells them from the others by that. */
    public void takeOutOthers(Intent intent) {
        beginChange();
        others = intent;
        rows.forEach(member -> intents.put(member, Intent.LINK));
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
        Members result = new Members(originalRows(), window);
        result.beginChange();
        result.replaced = true;
        result.handBuilt = handBuilt;
        result.rows = new ArrayList<>(new LinkedHashSet<>(members));
        intents.forEach((member, intent) -> {
            if (intent == Intent.DELETE
                    || (intent == Intent.UNLINK && members.stream().noneMatch(row -> isSameRow(row, member)))) {
                result.intents.put(member, intent);
            }
        });
        result.unlinks = unlinks;
        Set<Row> known = new HashSet<>(originalRows());
        for (Row member : members) {
            result.intents.compute(member, (row, intent) -> known.contains(row) ? null : Intent.LINK);
        }
        return result;
    }

    /** Null if nothing would be left of it. */
    @Nullable
    Members reverted() {
        return window == null ? null : new Members(originalRows(), window);
    }

    /** The collection with its changes taken as stored, and with the members that stay; null if it is not loaded. */
    @Nullable
    Members accepted(Predicate<Row> stays) {
        return loaded() ? keeping(rows, stays, window()) : null;
    }

    /**
     * The collection after a write of a holder that was stored before. A write leaves alone the members that it is not
     * told of, so those that were loaded are still there, and a hand-built collection may be only a part.
     */
    @Nullable
    Members merged(Predicate<Row> stays) {
        if (others != null) {
            return keeping(rows, stays, Window.WHOLE);
        } else if (window == null) {
            return null;
        }
        List<Row> all = new ArrayList<>(rows);
        if (replaced && !handBuilt) {
            Set<Object> named = new HashSet<>();
            rows.forEach(row -> named.add(identityOf(row)));
            intents.keySet().forEach(row -> named.add(identityOf(row)));
            originalRows().stream()
                    .filter(row -> !named.contains(identityOf(row)))
                    .forEach(all::add);
        }
        return keeping(all, stays, handBuilt ? new Window(0, null, true, null) : window);
    }

    private static Object identityOf(Row row) {
        return row.model().hasPrimaryKey() ? row.originalKey() : row;
    }

    /** Members outside the page may have come and gone, so the total is known only for an untouched collection. */
    private Members keeping(List<Row> members, Predicate<Row> stays, Window facts) {
        List<Row> staying = members.stream().filter(stays).toList();
        boolean untouched = !changed() && staying.size() == members.size();
        return new Members(
                staying,
                untouched || facts.total() == null
                        ? facts
                        : new Window(facts.offset(), facts.limit(), facts.hasMore(), null));
    }

    /** A copy in which each row is replaced by what the function gives. */
    public Members map(UnaryOperator<Row> mapper) {
        Members copy = new Members(originalRows().stream().map(mapper).toList(), window);
        copy.replaced = replaced;
        copy.handBuilt = handBuilt;
        if (before != null) {
            copy.beginChange();
            copy.unlinks = unlinks;
            copy.others = others;
            copy.rows = rows.stream().map(mapper).collect(Collectors.toCollection(ArrayList::new));
            intents.forEach((member, intent) -> copy.intents.put(mapper.apply(member), intent));
        }
        return copy;
    }
}
