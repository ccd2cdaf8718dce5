package dev.rowgraph.model;

import java.util.List;
import java.util.function.Consumer;

/**
 * A boolean that can be set, and the ways to combine them.
 *
 * <pre>{@code
 * ObservableState canSave = State.and(editor.modified(), editor.valid());
 * canSave.addConsumer(saveButton::setEnabled);
 * }</pre>
 *
 * <p>It is thread-safe, also when linked. Validators and listeners run on the thread that sets it, with no lock held.
 *
 * @since 1.0
 */
public final class State extends ObservableState {
    private final ObservableState view;

    private State(Value<Boolean> value) {
        super(value);
        view = new ObservableState(value);
    }

    public static State of(boolean initial) {
        return builder().value(initial).build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** On when all of these are. It notifies only when its result flips. */
    public static ObservableState and(ObservableState... states) {
        List<ObservableState> all = List.of(states);
        return computed(all, () -> all.stream().allMatch(ObservableState::is));
    }

    /** On when one of these is. It notifies only when its result flips. */
    public static ObservableState or(ObservableState... states) {
        List<ObservableState> all = List.of(states);
        return computed(all, () -> all.stream().anyMatch(ObservableState::is));
    }

    /** On when the value is not null. */
    public static ObservableState present(Observable<?> observable) {
        return computed(List.of(observable), () -> !observable.isNull());
    }

    /** On when the set has the member; setting it adds or removes the member. The set holds the state weakly. */
    public static <T> State contains(ValueSet<T> set, T member) {
        State state = of(set.contains(member));
        Runnable follow = () -> state.stage(set.contains(member)).run();
        set.addWeakListener(follow);
        // The state refers to its listener here, which keeps that alive just as long as the state.
        state.value.ownedBy(on -> {
            if (Boolean.TRUE.equals(on) ? set.add(member) : set.remove(member)) {
                follow.run();
            }
        });
        return state;
    }

    /** Keeps at most one of these on: turning one on turns the others off. Of those that are on now, the first stays. */
    public static void group(State... states) {
        List<State> members = List.of(states);
        Consumer<State> keepOnly =
                kept -> members.stream().filter(other -> other != kept).forEach(other -> other.set(false));
        members.stream().filter(State::is).findFirst().ifPresent(keepOnly);
        members.forEach(member -> member.when(true).addListener(() -> keepOnly.accept(member)));
    }

    public void set(boolean on) {
        value.set(on);
    }

    /** Sets the opposite of what it reads; two threads that toggle at once may both set the same. */
    public void toggle() {
        set(!is());
    }

    /** The same state as a value, for which null means off. */
    public Value<Boolean> value() {
        return value;
    }

    /** A view that cannot be set. */
    public ObservableState observable() {
        return view;
    }

    /** See {@link Value#addValidator}. */
    public void addValidator(Consumer<? super Boolean> validator) {
        value.addValidator(validator);
    }

    public void removeValidator(Consumer<? super Boolean> validator) {
        value.removeValidator(validator);
    }

    /** See {@link Value#link}. */
    public void link(State original) {
        value.link(original.value);
    }

    /** See {@link Value#unlink}. */
    public void unlink(State original) {
        value.unlink(original.value);
    }

    Runnable stage(boolean on) {
        return value.stage(on);
    }

    /** Builds a state, which is off unless it is told otherwise. */
    public static final class Builder {
        private final Value.Builder<Boolean> value = Value.<Boolean>builder().nonNull(false);

        private Builder() {}

        public Builder value(boolean initial) {
            value.value(initial);
            return this;
        }

        /** Notifies also of a set that changes nothing. */
        public Builder notifyOnEverySet() {
            value.notifyOnEverySet();
            return this;
        }

        public Builder validator(Consumer<? super Boolean> validator) {
            value.validator(validator);
            return this;
        }

        public Builder consumer(Consumer<? super Boolean> consumer) {
            value.consumer(consumer);
            return this;
        }

        public Builder link(State original) {
            value.link(original.value);
            return this;
        }

        public State build() {
            return new State(value.build());
        }
    }
}
