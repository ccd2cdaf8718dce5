package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An ordered set as a value. It is never null, and hands out snapshots that do not change. Listeners run on the thread
 * that changed it. {@link #add} and {@link #remove} read and then set, so they are for one thread at a time.
 *
 * @param <T> the class of the members
 * @since 1.0
 */
public final class ValueSet<T> extends Value<Set<T>> {
    private ValueSet() {
        super(null, Collections.emptySet(), false);
    }

    public static <T> ValueSet<T> create() {
        return new ValueSet<>();
    }

    public static <T> ValueSet<T> of(Collection<? extends T> members) {
        ValueSet<T> set = create();
        set.set(new LinkedHashSet<>(members));
        return set;
    }

    /** Adds a member at the end, and says whether it was missing. */
    public boolean add(T member) {
        return change(members -> members.add(requireNonNull(member, "member")));
    }

    /** Removes a member, and says whether it was there. */
    public boolean remove(T member) {
        return change(members -> members.remove(member));
    }

    public boolean contains(T member) {
        return getOrThrow().contains(member);
    }

    public boolean isEmpty() {
        return getOrThrow().isEmpty();
    }

    private boolean change(Predicate<Set<T>> change) {
        Set<T> members = new LinkedHashSet<>(getOrThrow());
        boolean changed = change.test(members);
        if (changed) {
            set(members);
        }
        return changed;
    }

    @Override
    Set<T> normalized(Set<T> members) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(members));
    }
}
