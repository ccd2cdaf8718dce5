package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The selected rows of an {@link EntityTableModel}, seen in four ways that always agree. Indexes count the visible
 * items, and an item that is not among them is ignored. The selection follows its rows through sorting, filtering and
 * refreshing. It calls back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class Selection {
    /** @param chosen whether someone asked for it; otherwise the rows changed under the selection */
    record Move(List<Entity> from, List<Entity> to, boolean chosen) {}

    private final Value<Entity> item = Value.<Entity>nullable().ownedBy(row -> chooseItems(listOf(row)));
    private final Value<List<Entity>> items = Value.<List<Entity>>nonNull(List.of());
    private final Value<Integer> index = Value.<Integer>nullable().ownedBy(at -> choose(listOf(at)));
    private final Value<List<Integer>> indexes = Value.<List<Integer>>nonNull(List.of());
    private final State empty = State.of(true);
    private final Event<List<Entity>> changing = Event.create();
    private final Event<Move> moved = Event.create();
    private List<Entity> visible = List.of();

    Selection() {
        items.ownedBy(rows -> chooseItems(requireNonNull(rows)));
        indexes.ownedBy(chosen -> choose(requireNonNull(chosen)));
    }

    /** The first selected row, or null. */
    public Value<Entity> item() {
        return item;
    }

    /** The selected rows, in the table's order. */
    public Value<List<Entity>> items() {
        return items;
    }

    /** The first selected index, or null. One that is out of range throws an {@link IndexOutOfBoundsException}. */
    public Value<Integer> index() {
        return index;
    }

    public Value<List<Integer>> indexes() {
        return indexes;
    }

    public ObservableState empty() {
        return empty.observable();
    }

    /** Given the rows that someone is about to select. A {@link CancelException} stops that, and reaches the caller. */
    public Observer<List<Entity>> changing() {
        return changing.observer();
    }

    public void clear() {
        choose(List.of());
    }

    /** Moves each selected index down by one, from the last row to the first. With none, it selects the first row. */
    public void increment() {
        shift(1, 0);
    }

    /** Moves each selected index up by one, from the first row to the last. With none, it selects the last row. */
    public void decrement() {
        shift(-1, visible.size() - 1);
    }

    Observer<Move> moved() {
        return moved;
    }

    /**
     * Finds the selected rows among new items, and returns the notification.
     *
     * @param latest the selected rows as they now are
     */
    Runnable stage(List<Entity> rows, UnaryOperator<List<Entity>> latest) {
        visible = rows;
        return stage(indexesOf(latest.apply(items.getOrThrow())), false);
    }

    private void shift(int step, int start) {
        if (!visible.isEmpty()) {
            Stream<Integer> shifted = indexes.getOrThrow().stream().map(at -> Math.floorMod(at + step, visible.size()));
            choose(empty.is() ? List.of(start) : shifted.toList());
        }
    }

    private void chooseItems(List<Entity> rows) {
        choose(indexesOf(rows));
    }

    private void choose(List<Integer> chosen) {
        chosen.forEach(at -> Objects.checkIndex(at, visible.size()));
        List<Integer> sorted = chosen.stream().distinct().sorted().toList();
        if (!indexes.is(sorted)) {
            List<Entity> shown = visible;
            List<Entity> rows = sorted.stream().map(shown::get).toList();
            changing.fire(rows);
            // A listener's dialog may have let a refresh arrive.
            stage(shown == visible ? sorted : indexesOf(rows), true).run();
        }
    }

    private Runnable stage(List<Integer> chosen, boolean asked) {
        List<Entity> rows = chosen.stream().map(visible::get).toList();
        Move move = new Move(items.getOrThrow(), rows, asked);
        List<Runnable> due = List.of(
                indexes.stage(chosen),
                index.stage(chosen.isEmpty() ? null : chosen.get(0)),
                items.stage(rows),
                item.stage(rows.isEmpty() ? null : rows.get(0)),
                empty.stage(rows.isEmpty()),
                () -> moved.fire(move));
        return () -> due.forEach(Runnable::run);
    }

    /** Rows without a primary key may be equal, so the same instance comes before the same key. */
    private List<Integer> indexesOf(List<Entity> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        IdentityHashMap<Entity, Integer> byInstance = new IdentityHashMap<>();
        Map<Key, Integer> byKey = new HashMap<>();
        for (int i = 0; i < visible.size(); i++) {
            byInstance.put(visible.get(i), i);
            byKey.putIfAbsent(visible.get(i).key(), i);
        }
        return rows.stream()
                .map(row -> byInstance.containsKey(row) ? byInstance.get(row) : byKey.get(row.originalKey()))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }

    private static <T> List<T> listOf(@Nullable T value) {
        return value == null ? List.of() : List.of(value);
    }
}
