package dev.rowgraph.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

class StateTest {
    private final List<Boolean> heard = new ArrayList<>();
    private final State a = State.of(false);
    private final State b = State.of(false);

    /** Runs each on a thread of its own, and fails where they deadlock. */
    static void together(Runnable... work) {
        Executor newThread = task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        };
        CompletableFuture<?>[] running = Stream.of(work)
                .map(each -> CompletableFuture.runAsync(each, newThread))
                .toArray(CompletableFuture<?>[]::new);
        assertThat(CompletableFuture.allOf(running)).succeedsWithin(Duration.ofSeconds(60));
    }

    @Test
    void isSetToggledNegatedAndSeenAsAValue() {
        a.observable().addConsumer(heard::add);
        ObservableState off = a.not();
        a.set(true);
        assertThat(List.of(a.is(), a.value().get(), off.is(), off.not().is())).containsExactly(true, true, false, true);
        a.set(true);
        a.toggle();
        a.value().set(true);
        a.value().clear();
        assertThat(heard).containsExactly(true, false, true, false);
        assertThat(List.of(a.observable(), off, off.not())).noneMatch(State.class::isInstance);
    }

    @Test
    void isBuiltValidatedAndLinked() {
        Consumer<Boolean> neverOff = on -> Assert.isTrue(on, "stays on");
        a.set(true);
        State built = State.builder()
                .value(true)
                .validator(neverOff)
                .link(a)
                .notifyOnEverySet()
                .consumer(heard::add)
                .build();
        assertThatThrownBy(a::toggle).hasMessage("stays on");
        assertThatThrownBy(() -> b.addValidator(neverOff)).hasMessage("stays on");
        a.set(true);
        built.removeValidator(neverOff);
        built.set(false);
        built.unlink(a);
        a.set(true);
        assertThat(heard).containsExactly(true, false);
    }

    @Test
    void andAndOrFireOnlyWhenTheirResultFlips() {
        List<String> flips = new ArrayList<>();
        State.and(a, b).addConsumer(on -> flips.add("and " + on));
        State.or(a, b).addConsumer(on -> flips.add("or " + on));
        List.of(a, b, a, b).forEach(State::toggle);
        assertThat(flips).containsExactly("or true", "and true", "and false", "or false");
    }

    @Test
    void presentFollowsAnObservable() {
        Value<String> value = Value.nullable("a");
        ObservableState present = State.present(value);
        assertThat(present.is()).isTrue();
        present.addConsumer(heard::add);
        Arrays.asList("b", null, "c").forEach(value::set);
        assertThat(heard).containsExactly(false, true);
    }

    @Test
    void containsFollowsAndChangesTheSet() {
        ValueSet<String> set = ValueSet.of(List.of("x"));
        State contains = State.contains(set, "x");
        contains.addConsumer(heard::add);
        System.gc();
        set.remove("x");
        contains.set(true);
        assertThat(set.get()).containsExactly("x");
        contains.set(false);
        set.addValidator(members -> Assert.isTrue(members.isEmpty(), "stays empty"));
        assertThatThrownBy(contains::toggle).hasMessage("stays empty");
        assertThat(contains.is()).isFalse();
        assertThat(heard).containsExactly(false, true, false);
    }

    @Test
    void containsIsHeldWeaklyByTheSet() {
        ValueSet<String> set = ValueSet.create();
        ObserverTest.awaitCollected(new WeakReference<>(State.contains(set, "x")));
        assertThat(set.add("x")).isTrue();
    }

    @Test
    void atMostOneMemberOfAGroupIsOn() {
        State c = State.of(true);
        b.set(true);
        State.group(a, b, c);
        assertThat(Stream.of(a, b, c).map(State::is)).containsExactly(false, true, false);
        a.set(true);
        assertThat(Stream.of(a, b, c).map(State::is)).containsExactly(true, false, false);
        a.set(false);
        assertThat(Stream.of(a, b, c)).noneMatch(State::is);
    }

    @Test
    void linkedStatesSetFromTwoThreadsAgreeAndDoNotDeadlock() {
        b.link(a);
        ObservableState both = State.and(a, b);
        together(
                () -> IntStream.range(0, 5_000).forEach(i -> a.set(i % 2 == 0)),
                () -> IntStream.range(0, 5_000).forEach(i -> b.set(i % 2 == 1)));
        assertThat(List.of(b.is(), both.is())).containsOnly(a.is());
    }
}
