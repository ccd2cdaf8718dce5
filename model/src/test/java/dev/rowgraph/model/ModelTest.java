package dev.rowgraph.model;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives a test a store with fresh rows, a direct context, and a background one that moves only when it is told to. */
@ParameterizedClass
@EnumSource(Transport.class)
abstract class ModelTest {
    @Parameter
    Transport transport;

    final List<Object> heard = new ArrayList<>();
    /** Calls of the store that have not run, and their answers that have not arrived. */
    final Deque<Runnable> calls = new ArrayDeque<>();

    final Deque<Runnable> answers = new ArrayDeque<>();
    EntityStore store;
    ModelContext context;
    ModelContext background;

    @BeforeEach
    void connect() {
        Music.reset();
        store = transport.store();
        context = ModelContext.of(store);
        background = ModelContext.of(store, calls::add, answers::add);
    }

    void settle() {
        while (!calls.isEmpty() || !answers.isEmpty()) {
            (answers.isEmpty() ? calls : answers).remove().run();
        }
    }

    Entity find(EntityType type, int id) {
        return store.find(type, id).orElseThrow();
    }

    Entity changed(EntityType type, int id, TextColumn column, String text) {
        return find(type, id).toBuilder().with(column, text).build();
    }

    void hear(Observer<?> observer, String word) {
        observer.addListener(() -> heard.add(word));
    }

    List<String> labels(Observable<? extends Collection<Entity>> rows) {
        return rows.get().stream()
                .map(row -> row == null ? null : context.label(row))
                .toList();
    }

    static Runnable veto() {
        return () -> {
            throw new CancelException();
        };
    }

    static void sql(String script) {
        Music.DATABASE.run(script);
    }

    static List<String> stored(String query) {
        return Music.DATABASE.jdbc().queryForList(query, String.class);
    }

    static List<String> statements(Runnable action) {
        return Music.DATABASE.record(action).statements();
    }
}
