package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.TypeInfo;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The store that some models share, and the threads that they use.
 *
 * <pre>{@code
 * ModelContext forTests = ModelContext.of(store);
 * ModelContext forJavaFx = ModelContext.of(store, Executors.newCachedThreadPool(), Platform::runLater);
 * }</pre>
 *
 * <p>The models of a context are not thread-safe. They belong to one thread, the <em>model thread</em>, and call back
 * only on that. Each of them follows the updates and deletes that the others make.
 *
 * @since 1.0
 */
public final class ModelContext {
    private final EntityStore store;
    private final @Nullable Threads threads;
    private final Event<Written> written = Event.create();

    private final Map<EntityType, List<TextColumn>> labelColumns = new ConcurrentHashMap<>();

    private record Threads(Executor background, Executor model) {}

    private ModelContext(EntityStore store, @Nullable Threads threads) {
        this.store = requireNonNull(store, "store");
        this.threads = threads;
    }

    /**
     * Calls the store on the caller's thread. A model's method has finished when it returns, and a failure is thrown
     * after the model's {@code failed()} observer has been told.
     */
    public static ModelContext of(EntityStore store) {
        return new ModelContext(store, null);
    }

    /**
     * Calls the store in the background. A model's method returns at once, and its outcome arrives on the model thread.
     * A failure goes to the model's {@code failed()} observer, or is thrown on the model thread if nothing listens.
     */
    public static ModelContext of(EntityStore store, Executor background, Executor modelThread) {
        return new ModelContext(
                store,
                new Threads(requireNonNull(background, "background"), requireNonNull(modelThread, "modelThread")));
    }

    public EntityStore store() {
        return store;
    }

    /** Whether the store is called in the background. */
    public boolean isBackground() {
        return threads != null;
    }

    /**
     * The text that stands for a row: its declared label. Without one it is the row's name, title or first required text, and
     * failing that the values of its key. This method is thread-safe.
     */
    public String label(Entity row) {
        String declared = row.toString();
        if (!declared.equals(row.key().toString())) {
            return declared;
        }
        List<? extends Column<?>> named = labelColumns(row.type()).stream()
                .filter(column -> !row.isNull(column))
                .toList();
        return (named.isEmpty() ? row.key().columns() : named)
                .stream()
                        .filter(column -> !row.isNull(column))
                        .map(row::formatted)
                        .collect(joining(named.isEmpty() ? ", " : " "));
    }

    List<TextColumn> labelColumns(EntityType type) {
        return labelColumns.computeIfAbsent(type, unknown -> Rows.labelColumns(info(type)));
    }

    TypeInfo info(EntityType type) {
        return store.domain().type(type);
    }

    Event<Written> written() {
        return written;
    }

    <T> void run(Supplier<T> work, Consumer<T> onResult, Consumer<RuntimeException> onFailure) {
        if (threads == null) {
            outcome(work, onResult, onFailure).run();
            return;
        }
        Executor model = threads.model;
        try {
            threads.background.execute(() -> model.execute(outcome(work, onResult, onFailure)));
        } catch (RejectedExecutionException refused) {
            onFailure.accept(refused);
        }
    }

    private static <T> Runnable outcome(Supplier<T> work, Consumer<T> onResult, Consumer<RuntimeException> onFailure) {
        try {
            T result = work.get();
            return () -> onResult.accept(result);
        } catch (RuntimeException failure) {
            return () -> onFailure.accept(failure);
        } catch (Error error) {
            // Without an outcome the model would stay active for ever.
            return () -> onFailure.accept(new IllegalStateException(error.toString(), error));
        }
    }

    void report(Event<RuntimeException> failed, RuntimeException failure) {
        boolean heard = !failed.listeners.isEmpty();
        failed.fire(failure);
        if (threads == null || !heard) {
            throw failure;
        }
    }
}
