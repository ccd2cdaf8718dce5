package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.RowNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The whole entity in an {@link EntityEditor}. It calls back on the {@linkplain ModelContext model thread}. In a
 * background context the editor shows a new entity at once, and the events that follow the details wait for them.
 *
 * @since 1.0
 */
public final class EditorEntity {
    private final EntityEditor editor;
    private final ModelContext context;
    private final Event<RuntimeException> failed;
    private final Event<@Nullable Entity> changing = Event.create();
    private final Event<Entity> changed = Event.create();
    private final Event<Entity> replaced = Event.create();
    private final Consumer<Written> follower;
    /** The instance last shown, so that it is not shown a second time. */
    private @Nullable Entity source;
    /** Counts the entities shown, so that an answer about an earlier one is dropped. */
    private long generation;

    private boolean detailsLoaded = true;

    EditorEntity(EntityEditor editor, ModelContext context, Event<RuntimeException> failed) {
        this.editor = editor;
        this.context = context;
        this.failed = failed;
        this.follower = this::follow;
        context.written().addWeakConsumer(follower);
    }

    /** An immutable copy, with the edits. */
    public Entity get() {
        return editor.draft().row().immutable();
    }

    /**
     * Fires {@link #changing()}, takes a copy of the entity, reloads the detail editors, and fires {@link #changed()}.
     *
     * @param entity null for a new one with the default values
     * @throws CancelException if a listener to {@code changing} threw it; nothing has changed then
     */
    public void set(@Nullable Entity entity) {
        announce(entity);
        load(entity);
    }

    /** Takes another version of the entity, reloads the details if the key differs, and fires only {@link #replaced()}. */
    public void replace(Entity entity) {
        Rows.requireType(editor.type().type(), entity);
        show(entity, !detailsLoaded || !holds(entity), replaced);
    }

    /**
     * Rereads the row and its details, drops the edits, and fires {@link #replaced()}. It does nothing to a new entity.
     * If the row has gone, it fails with a {@link RowNotFoundException} and keeps the edits.
     */
    public void refresh() {
        if (editor.exists().is()) {
            Key key = editor.draft().row().originalKey();
            EditorReader reader = new EditorReader(context.store(), editor);
            read(
                    () -> reader.withDetails(reader.reread(key).orElseThrow(() -> new RowNotFoundException(key))),
                    tree -> {
                        take(tree, replaced);
                        context.written()
                                .fire(new Written(List.of(), Map.of(key, requireNonNull(tree.row())), Set.of()));
                    });
        }
    }

    /** Given the entity that is about to be set, or null for the defaults. A {@link CancelException} stops it. */
    public Observer<@Nullable Entity> changing() {
        return changing.observer();
    }

    /** An entity has been set, and the details are loaded. */
    public Observer<Entity> changed() {
        return changed.observer();
    }

    /** The entity has been replaced, refreshed or stored. */
    public Observer<Entity> replaced() {
        return replaced.observer();
    }

    void announce(@Nullable Entity entity) {
        if (entity != null) {
            Rows.requireType(editor.type().type(), entity);
        }
        changing.listeners.fire(entity);
    }

    void load(@Nullable Entity entity) {
        show(entity == null ? editor.newEntity() : entity, true, changed);
    }

    /** Whether the editor holds this stored row, in whatever version. */
    boolean holds(Entity entity) {
        Entity row = editor.draft().row();
        return row.exists() && entity.exists() && row.originalKey().equals(entity.originalKey());
    }

    /** Takes a newer version of the row, unless that would drop edits. */
    void offer(Entity latest) {
        if (latest != source && !editor.modified().is()) {
            replace(latest);
        }
    }

    /** Takes what a write has stored. */
    void stored(Entity row) {
        source = row;
        generation++;
        editor.draft().rebase(row);
        editor.publish();
        if (detailsLoaded) {
            replaced.fire(get());
        } else {
            complete(true, () -> replaced.fire(get()));
        }
    }

    void loadDetails() {
        if (editor.exists().is()) {
            complete(true, () -> {});
        }
    }

    long generation() {
        return generation;
    }

    boolean detailsLoaded() {
        return detailsLoaded;
    }

    Event<RuntimeException> failed() {
        return failed;
    }

    private void show(Entity entity, boolean withDetails, Event<Entity> done) {
        if (withDetails) {
            // The details of the row before must not be seen, or stored, beside this one.
            details().forEach(entity.exists() ? EditorEntity::blank : detail -> detail.load(null));
        }
        put(entity.immutable());
        detailsLoaded = true;
        complete(withDetails, () -> done.fire(get()));
    }

    private void blank() {
        details().forEach(EditorEntity::blank);
        put(editor.newEntity());
    }

    private void put(Entity entity) {
        source = entity;
        generation++;
        editor.draft().load(entity);
        editor.publish();
    }

    /** Reads the details, and the values that fields are bound to but that the entity came without. */
    private void complete(boolean withDetails, Runnable then) {
        Entity row = get();
        boolean readDetails = row.exists() && withDetails && !details().isEmpty();
        boolean readRow = row.exists()
                && !row.modified()
                && editor.boundAttributes().stream().anyMatch(attribute -> Rows.lacks(row, attribute));
        if (!readDetails && !readRow) {
            then.run();
            return;
        }
        detailsLoaded &= !readDetails;
        EditorReader reader = new EditorReader(context.store(), editor);
        read(
                () -> {
                    Entity whole = readRow ? reader.reread(row.originalKey()).orElse(row) : row;
                    return readDetails ? reader.withDetails(whole) : new EditorReader.Tree(whole, List.of());
                },
                tree -> {
                    if (readRow) {
                        editor.draft().rebase(requireNonNull(tree.row()));
                        editor.publish();
                    }
                    takeDetails(tree);
                    then.run();
                });
    }

    private void read(Supplier<EditorReader.Tree> work, Consumer<EditorReader.Tree> receiver) {
        long asked = generation;
        context.run(
                work,
                tree -> {
                    if (asked == generation) {
                        receiver.accept(tree);
                    }
                },
                failure -> {
                    if (asked == generation) {
                        context.report(failed, failure);
                    }
                });
    }

    private void take(EditorReader.Tree tree, Event<Entity> done) {
        Entity row = tree.row();
        put(row == null ? editor.newEntity() : row);
        takeDetails(tree);
        done.fire(get());
    }

    private void takeDetails(EditorReader.Tree tree) {
        detailsLoaded = true;
        for (int i = 0; i < tree.details().size(); i++) {
            EditorEntity detail = details().get(i);
            detail.take(tree.details().get(i), detail.changed);
        }
    }

    private List<EditorEntity> details() {
        return editor.details().stream().map(detail -> detail.editor().entity()).toList();
    }

    private void follow(Written written) {
        if (editor.exists().is() && !editor.modified().is()) {
            Key key = editor.draft().row().originalKey();
            if (written.deleted().contains(key)) {
                load(null);
            } else {
                Optional.ofNullable(written.updated().get(key)).ifPresent(this::offer);
            }
        }
    }
}
