package dev.rowgraph.model;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * How the loading of a model's rows is going. Of loads that overlap only the last counts: a late answer never replaces
 * a newer one. It calls back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class Refresher {
    private final ModelContext context;
    private final Consumer<List<Entity>> receiver;
    private final State active = State.of(false);
    private final State hasMore = State.of(false);
    private final Event<List<Entity>> result = Event.create();
    private final Event<RuntimeException> failed = Event.create();
    private long latest;

    Refresher(ModelContext context, Consumer<List<Entity>> receiver) {
        this.context = context;
        this.receiver = receiver;
    }

    /** On while an answer is awaited. */
    public ObservableState active() {
        return active.observable();
    }

    /** On if the last load stopped at its limit. */
    public ObservableState hasMore() {
        return hasMore.observable();
    }

    /** The rows of each load, once the model shows them. */
    public Observer<List<Entity>> result() {
        return result.observer();
    }

    /** A load failed. The model keeps the rows that it had. */
    public Observer<RuntimeException> failed() {
        return failed.observer();
    }

    void start(Supplier<Paged<Entity>> load) {
        long ticket = ++latest;
        active.set(true);
        context.run(
                () -> load.get().map(Entity::immutable),
                page -> {
                    if (ticket == latest) {
                        finish(page);
                    }
                },
                failure -> {
                    if (ticket == latest) {
                        active.set(false);
                        context.report(failed, failure);
                    }
                });
    }

    /** Answers with no rows, without asking the store, and drops the answers that are on their way. */
    void clear() {
        latest++;
        finish(Paged.of(List.of()));
    }

    private void finish(Paged<Entity> page) {
        long ticket = latest;
        try {
            hasMore.set(page.hasMore());
            receiver.accept(page.items());
        } finally {
            if (ticket == latest) {
                active.set(false);
            }
        }
        result.fire(page.items());
    }
}
