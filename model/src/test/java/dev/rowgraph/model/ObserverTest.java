package dev.rowgraph.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObserverTest {
    private final Event<String> event = Event.create();
    private final List<String> heard = new ArrayList<>();

    static void awaitCollected(WeakReference<?> reference) {
        for (int i = 0; i < 20 && reference.get() != null; i++) {
            System.gc();
        }
        assertThat(reference.get()).isNull();
    }

    @Test
    void listenersAndConsumersRunInTheOrderAddedOnTheCallersThread() {
        event.addListener(() -> heard.add("first"));
        event.observer().addConsumer(heard::add);
        event.addListener(() -> heard.add(Thread.currentThread().getName()));
        event.fire("second");
        assertThat(heard)
                .containsExactly("first", "second", Thread.currentThread().getName());
    }

    @Test
    void anEventKeepsNoValueAndItsViewCannotBeFired() {
        event.fire("early");
        event.addConsumer(heard::add);
        event.fire("a");
        event.fire("a");
        event.fire();
        assertThat(heard).containsExactly("a", "a", null);
        assertThat(event.observer()).isNotInstanceOf(Event.class);
    }

    @Test
    void strongAndWeakListenersAreAddedOnceAndCanBeRemoved() {
        Runnable listener = () -> heard.add("listener");
        Consumer<String> consumer = heard::add;
        event.addListener(listener);
        event.addWeakListener(listener);
        event.addWeakConsumer(consumer);
        event.addConsumer(consumer);
        event.fire("a");
        event.removeListener(listener);
        event.removeConsumer(consumer);
        event.fire("b");
        assertThat(heard).containsExactly("listener", "a");
    }

    @Test
    void weakListenersGoWithTheirLastReference() {
        Runnable listener = () -> heard.add("weak");
        Consumer<String> consumer = value -> heard.add("weak " + value);
        event.addWeakListener(listener);
        event.addWeakConsumer(consumer);
        event.addConsumer(heard::add);
        event.fire("a");
        List<WeakReference<?>> references = List.of(new WeakReference<>(listener), new WeakReference<>(consumer));
        listener = null;
        consumer = null;
        references.forEach(ObserverTest::awaitCollected);
        event.fire("b");
        assertThat(heard).containsExactly("weak", "weak a", "a", "b");
    }

    @Test
    void whenPassesOnlyWhatMatches() {
        event.when("a").addListener(() -> heard.add("is a"));
        event.when(text -> text.length() == 2).addConsumer(heard::add);
        List.of("a", "b", "cd").forEach(event::fire);
        assertThat(heard).containsExactly("is a", "cd");
    }

    @Test
    void aListenerMayAddAndRemoveListeners() {
        event.addListener(new Runnable() {
            @Override
            public void run() {
                heard.add("once");
                event.removeListener(this);
                event.addConsumer(heard::add);
            }
        });
        event.fire("a");
        event.fire("b");
        assertThat(heard).containsExactly("once", "b");
    }

    @Test
    void addingAndRemovingAreThreadSafe() {
        AtomicInteger calls = new AtomicInteger();
        Runnable work = () -> IntStream.range(0, 300).forEach(i -> {
            Runnable passing = calls::decrementAndGet;
            event.addListener(passing);
            event.addListener(calls::incrementAndGet);
            event.removeListener(passing);
        });
        StateTest.together(work, work);
        event.fire();
        assertThat(calls).hasValue(600);
    }
}
