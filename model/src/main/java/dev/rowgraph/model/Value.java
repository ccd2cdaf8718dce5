package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that can be set, validated and linked to others.
 *
 * <pre>{@code
 * Value<Integer> copies = Value.nonNull(1);
 * copies.addValidator(count -> Assert.isTrue(count > 0, "must be at least 1"));
 * copies.addConsumer(count -> price.set(count * 10));
 * }</pre>
 *
 * <p>Setting is thread-safe. Validators and listeners run on the thread that sets the value, with no lock held.
 *
 * @param <T> the class of the value
 * @since 1.0
 */
public sealed class Value<T> extends Observable<T> permits ValueSet, EditorValue {
    /** Guards links and stores, so that linked values always agree. No validator or listener runs under it. */
    static final Object LOCK = new Object();

    private final @Nullable T substitute;
    private final boolean notifyOnEverySet;
    private final CopyOnWriteArrayList<Consumer<? super @Nullable T>> validators = new CopyOnWriteArrayList<>();
    private final List<Value<T>> followers = new ArrayList<>();
    private final Observable<T> view = new Observable<>(this);
    private @Nullable Value<T> original;
    private @Nullable Consumer<@Nullable T> owner;

    Value(@Nullable T initial, @Nullable T substitute, boolean notifyOnEverySet) {
        super(initial == null ? substitute : initial);
        this.substitute = substitute;
        this.notifyOnEverySet = notifyOnEverySet;
    }

    public static <T> Value<T> nullable() {
        return nullable(null);
    }

    public static <T> Value<T> nullable(@Nullable T initial) {
        return new Value<>(initial, null, false);
    }

    /** A value that starts as the substitute, and returns to it when it is set to null. */
    public static <T> Value<T> nonNull(T substitute) {
        return new Value<>(null, requireNonNull(substitute, "substitute"), false);
    }

    public static <T> Builder<T> builder() {
        return new Builder<>();
    }

    /** Sets this value and all that are linked to it. If a validator of any of them throws, none changes. */
    public final void set(@Nullable T value) {
        List<Value<T>> group = group();
        T accepted = accept(value, group);
        for (Value<T> member : group) {
            if (member.owner != null) {
                member.owner.accept(accepted);
                return;
            }
        }
        stage(accepted).run();
    }

    /** Sets null, or the substitute for it. */
    public final void clear() {
        set(null);
    }

    public final boolean isNullable() {
        return substitute == null;
    }

    /** A view that cannot be set. */
    public final Observable<T> observable() {
        return view;
    }

    /**
     * Adds a check that refuses a value by throwing, usually an {@link IllegalArgumentException}. It is given the
     * current value first, and is not added if it refuses that. Adding it twice does nothing.
     */
    public final void addValidator(Consumer<? super @Nullable T> validator) {
        if (!validators.contains(validator)) {
            validator.accept(get());
            validators.addIfAbsent(validator);
        }
    }

    public final void removeValidator(Consumer<? super @Nullable T> validator) {
        validators.remove(validator);
    }

    /**
     * Takes the original's value. From then on setting either sets both, and the validators of both apply. A value has
     * at most one original, and an original any number of followers.
     *
     * @throws IllegalStateException if this value has an original already, or the link would close a cycle
     */
    public final void link(Value<T> original) {
        requireLinkable(original);
        List<Value<T>> group = new ArrayList<>(original.group());
        group.addAll(group());
        T accepted = accept(original.get(), group);
        Runnable notification;
        synchronized (LOCK) {
            requireLinkable(original);
            this.original = original;
            original.followers.add(this);
            notification = original.stage(original.isNull() ? accepted : original.get(), false);
        }
        notification.run();
    }

    /** @throws IllegalStateException if this value is not linked to that original */
    public final void unlink(Value<T> original) {
        synchronized (LOCK) {
            if (this.original != original) {
                throw new IllegalStateException("The value is not linked to this original");
            }
            original.followers.remove(this);
            this.original = null;
        }
    }

    /** Hands every set to a model, which then {@linkplain #stage stages} whatever the value has become. */
    final Value<T> ownedBy(Consumer<@Nullable T> model) {
        owner = model;
        return this;
    }

    /** Stores without validation and returns the notification, so that a model can store several before it notifies. */
    final Runnable stage(@Nullable T value) {
        return stage(value, true);
    }

    private Runnable stage(@Nullable T value, boolean isSet) {
        List<Runnable> notifications = new ArrayList<>();
        synchronized (LOCK) {
            for (Value<T> member : group()) {
                T next = value == null ? member.substitute : value;
                boolean changed = !same(member.get(), next);
                Consumer<@Nullable T> otherModel = member == this ? null : member.owner;
                if (otherModel == null) {
                    member.current.set(next);
                    notifications.add(() -> member.announce(next, changed, isSet));
                } else if (changed) {
                    notifications.add(() -> otherModel.accept(get()));
                }
            }
        }
        return () -> notifications.forEach(Runnable::run);
    }

    private void announce(@Nullable T value, boolean changed, boolean isSet) {
        if (changed || (isSet && notifyOnEverySet)) {
            listeners.fire(value);
        }
        if (changed) {
            changeListeners.fire(value);
        }
    }

    /** Two readings of one row are equal entities, yet their values may differ, so listeners must hear of it. */
    private static boolean same(@Nullable Object first, @Nullable Object second) {
        if (first instanceof Collection<?> some && second instanceof Collection<?> others) {
            Iterator<?> other = others.iterator();
            return some.size() == others.size() && some.stream().allMatch(member -> same(member, other.next()));
        }
        return first instanceof Entity ? first == second : Objects.deepEquals(first, second);
    }

    /** The form in which a value is kept. */
    T normalized(T value) {
        return value;
    }

    private @Nullable T accept(@Nullable T value, List<Value<T>> group) {
        T accepted = value;
        for (Value<T> member : group) {
            accepted = accepted == null ? member.substitute : member.normalized(accepted);
        }
        for (Value<T> member : group) {
            for (Consumer<? super @Nullable T> validator : member.validators) {
                validator.accept(accepted);
            }
        }
        return accepted;
    }

    private void requireLinkable(Value<T> candidate) {
        synchronized (LOCK) {
            if (original != null) {
                throw new IllegalStateException("The value is linked already; unlink it first");
            } else if (group().contains(candidate)) {
                throw new IllegalStateException("The link would close a cycle");
            }
        }
    }

    /** This value, then all that it is linked with, however indirectly. */
    private List<Value<T>> group() {
        List<Value<T>> group = new ArrayList<>(List.of(this));
        synchronized (LOCK) {
            for (int i = 0; i < group.size(); i++) {
                Value<T> member = group.get(i);
                Stream.concat(Stream.ofNullable(member.original), member.followers.stream())
                        .filter(neighbour -> !group.contains(neighbour))
                        .forEach(group::add);
            }
        }
        return group;
    }

    /**
     * Builds a value.
     *
     * @param <T> the class of the value
     */
    public static final class Builder<T> {
        private final List<Consumer<Value<T>>> steps = new ArrayList<>();
        private @Nullable T initial;
        private @Nullable T substitute;
        private boolean notifyOnEverySet;

        private Builder() {}

        public Builder<T> value(@Nullable T initial) {
            this.initial = initial;
            return this;
        }

        /** Makes the value hold this in place of null. */
        public Builder<T> nonNull(T substitute) {
            this.substitute = requireNonNull(substitute, "substitute");
            return this;
        }

        /** Notifies also of a set that changes nothing. */
        public Builder<T> notifyOnEverySet() {
            notifyOnEverySet = true;
            return this;
        }

        public Builder<T> validator(Consumer<? super @Nullable T> validator) {
            steps.add(value -> value.addValidator(validator));
            return this;
        }

        public Builder<T> consumer(Consumer<? super @Nullable T> consumer) {
            steps.add(value -> value.addConsumer(consumer));
            return this;
        }

        public Builder<T> link(Value<T> original) {
            steps.add(value -> value.link(original));
            return this;
        }

        public Value<T> build() {
            Value<T> value = new Value<>(initial, substitute, notifyOnEverySet);
            steps.forEach(step -> step.accept(value));
            return value;
        }
    }
}
