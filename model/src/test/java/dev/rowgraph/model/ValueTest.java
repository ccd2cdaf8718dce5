package dev.rowgraph.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

class ValueTest {
    private final List<Object> heard = new ArrayList<>();

    private static Consumer<Integer> atMost(int most) {
        return value -> Assert.isTrue(value == null || value <= most, "at most " + most);
    }

    @Test
    void aNullableValueIsReadThroughItsView() {
        Value<String> value = Value.nullable();
        Observable<String> view = value.observable();
        view.addConsumer(heard::add);
        assertThat(view).isNotInstanceOf(Value.class);
        assertThat(view.isNull() && view.is(null) && value.isNullable()).isTrue();
        assertThat(view.optional()).isEmpty();
        assertThatThrownBy(view::getOrThrow).isInstanceOf(NoSuchElementException.class);
        value.set("a");
        assertThat(List.of(view.get(), view.getOrThrow(), view.optional().orElseThrow()))
                .containsOnly("a");
        assertThat(view.is("a") && !view.is("b") && !view.isNull()).isTrue();
        value.clear();
        assertThat(heard).containsExactly("a", null);
    }

    @Test
    void aNonNullValueHoldsItsSubstituteForNull() {
        Value<Integer> value = Value.<Integer>builder()
                .nonNull(0)
                .value(5)
                .consumer(heard::add)
                .build();
        assertThat(value.get()).isEqualTo(5);
        value.clear();
        value.set(null);
        assertThat(heard).containsExactly(0);
        assertThat(value.isNullable()).isFalse();
        assertThat(Value.nonNull("none").get()).isEqualTo("none");
    }

    @Test
    void notifiesOnChangeOrOnEverySet() {
        Value<byte[]> onChange = Value.nullable(new byte[] {1});
        onChange.addListener(() -> heard.add("bytes"));
        onChange.set(new byte[] {1});
        Value<String> always =
                Value.<String>builder().notifyOnEverySet().consumer(heard::add).build();
        always.changed().addConsumer(text -> heard.add("changed " + text));
        always.set("a");
        always.set("a");
        assertThat(heard).containsExactly("a", "changed a", "a");
    }

    @Test
    void aValidatorRunsBeforeTheValueIsStored() {
        Value<Integer> value = Value.<Integer>builder()
                .value(1)
                .validator(atMost(5))
                .consumer(heard::add)
                .build();
        assertThatThrownBy(() -> value.set(6)).hasMessage("at most 5");
        assertThat(value.get()).isEqualTo(1);
        assertThat(heard).isEmpty();
    }

    @Test
    void addingAValidatorChecksTheCurrentValueAndAddingItTwiceDoesNothing() {
        Value<Integer> value = Value.nullable(9);
        assertThatThrownBy(() -> value.addValidator(atMost(5))).hasMessage("at most 5");
        Consumer<Integer> validator = heard::add;
        value.addValidator(validator);
        value.addValidator(validator);
        value.set(10);
        value.removeValidator(validator);
        value.set(11);
        assertThat(heard).containsExactly(9, 10);
    }

    @Test
    void aLinkTakesTheOriginalsValueAndRunsBothWaysUntilUnlinked() {
        Value<Integer> original = Value.nullable(1);
        Value<Integer> follower = Value.<Integer>builder()
                .value(7)
                .consumer(heard::add)
                .link(original)
                .build();
        original.set(2);
        follower.set(3);
        follower.unlink(original);
        follower.set(4);
        assertThat(original.get()).isEqualTo(3);
        original.set(5);
        assertThat(heard).containsExactly(1, 2, 3, 4);
    }

    @Test
    void theValidatorsOfBothSidesApply() {
        Value<Integer> original = Value.nullable(9);
        Value<Integer> follower = Value.<Integer>builder().validator(atMost(5)).build();
        assertThatThrownBy(() -> follower.link(original)).hasMessage("at most 5");
        original.set(1);
        follower.link(original);
        assertThatThrownBy(() -> original.set(6)).hasMessage("at most 5");
        original.addValidator(atMost(3));
        assertThatThrownBy(() -> follower.set(4)).hasMessage("at most 3");
        assertThat(List.of(original.get(), follower.get())).containsOnly(1);
    }

    @Test
    void linkedValuesAgreeOnASubstitute() {
        Value<Integer> original = Value.nullable();
        Value.nonNull(0).link(original);
        assertThat(original.get()).isZero();
        original.set(1);
        original.clear();
        assertThat(original.get()).isZero();
    }

    @Test
    void aSecondLinkACycleAndAWrongUnlinkAreRefused() {
        Value<Integer> a = Value.nullable();
        Value<Integer> b = Value.<Integer>builder().link(a).build();
        Value<Integer> c = Value.<Integer>builder().link(b).build();
        assertThat(List.<Runnable>of(
                        () -> b.link(a),
                        () -> b.link(Value.nullable()),
                        () -> a.link(a),
                        () -> a.link(c),
                        () -> a.unlink(b),
                        () -> c.unlink(a)))
                .allSatisfy(misuse -> assertThatThrownBy(misuse::run).isInstanceOf(IllegalStateException.class));
    }

    @Test
    void aSetReachesExactlyTheValuesOfItsTree() {
        Random random = new Random(9);
        List<Value<Integer>> values = new ArrayList<>();
        int[] tree = new int[60];
        for (int i = 0; i < tree.length; i++) {
            values.add(Value.nullable());
            int original = i == 0 || random.nextInt(5) == 0 ? i : random.nextInt(i);
            tree[i] = original == i ? i : tree[original];
            if (original != i) {
                values.get(i).link(values.get(original));
            }
        }
        for (int round = 0; round < 100; round++) {
            int chosen = random.nextInt(tree.length);
            values.get(chosen).set(round);
            for (int i = 0; i < tree.length; i++) {
                assertThat(values.get(i).is(round)).isEqualTo(tree[i] == tree[chosen]);
            }
        }
    }

    @Test
    void aValueSetKeepsItsOrderAndHandsOutSnapshots() {
        ValueSet<String> set = ValueSet.of(List.of("b", "a"));
        Set<String> snapshot = set.get();
        set.addConsumer(members -> heard.add(String.join("", members)));
        assertThat(List.of(set.add("c"), set.add("c"), set.remove("b"), set.remove("b")))
                .containsExactly(true, false, true, false);
        Set<String> given = new LinkedHashSet<>(List.of("c", "a"));
        set.set(given);
        given.clear();
        assertThat(set.contains("a")).isTrue();
        set.clear();
        assertThat(set.isEmpty()).isTrue();
        assertThat(heard).containsExactly("bac", "ac", "ca", "");
        assertThat(snapshot).containsExactly("b", "a").isUnmodifiable();
    }
}
