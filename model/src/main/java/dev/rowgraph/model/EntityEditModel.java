package dev.rowgraph.model;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.SelectResult;
import dev.rowgraph.ToOne;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Inserts, updates and deletes the entity in its editor, or several entities in one transaction.
 *
 * <pre>{@code
 * EntityEditModel albums = EntityEditModel.of(context, Album.TYPE);
 * albums.editor().value(Album.TITLE).set("First Light");
 * albums.insert();
 * }</pre>
 *
 * <p>A write that fails keeps the edits, and shows a violation at the value that it concerns. Asking for a write that
 * is not enabled, or while another is {@linkplain #active() active}, throws an {@link IllegalStateException}. The
 * before-events are given mutable copies, which a listener may change; a {@link CancelException} from it stops the
 * write. The after-events are given immutable rows. It calls back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class EntityEditModel {
    /** One kind of write. */
    private record Operation(String name, State enabled, Event<List<Entity>> before, Event<List<Entity>> after) {
        Operation(String name, boolean enabled) {
            this(name, State.of(enabled), Event.create(), Event.create());
        }
    }

    private final ModelContext context;
    private final TypeInfo type;
    private final Event<RuntimeException> failed = Event.create();
    private final State active = State.of(false);
    private final State updateMultipleEnabled = State.of(true);
    private final EntityEditor editor;
    private final Operation insert;
    private final Operation update;
    private final Operation delete;

    private EntityEditModel(ModelContext context, EntityType entityType) {
        this.context = context;
        type = context.info(entityType);
        editor = new EntityEditor(context, entityType, failed, null);
        editor.publish();
        insert = new Operation("Insert", !type.readOnly());
        update = new Operation("Update", !type.readOnly());
        delete = new Operation("Delete", !type.readOnly());
    }

    public static EntityEditModel of(ModelContext context, EntityType type) {
        return new EntityEditModel(context, type);
    }

    public ModelContext context() {
        return context;
    }

    public EntityEditor editor() {
        return editor;
    }

    /** Inserts the editor's entity with its present details. The editor then holds the stored entity. */
    public void insert() {
        requireReady(insert);
        require(!editor.exists().is(), "The entity is stored already; update it, or start a new one");
        EditorWrite edits = new EditorWrite(editor);
        write(insert, List.of(edits.row()), edits, context.store()::insertAll);
    }

    public void insert(Collection<? extends Entity> entities) {
        requireReady(insert);
        write(insert, copies(entities), null, context.store()::insertAll);
    }

    /** Stores the edits, with those of the details. It does nothing if there are none. */
    public void update() {
        requireReady(update);
        requireStored();
        EditorWrite edits = new EditorWrite(editor);
        if (editor.modified().is() || edits.hasDetails()) {
            EntityStore store = context.store();
            write(update, List.of(edits.row()), edits, edits.hasDetails() ? store::saveAll : store::updateAll);
        }
    }

    public void update(Collection<? extends Entity> entities) {
        requireReady(update);
        require(
                entities.size() < 2 || updateMultipleEnabled.is(),
                "Update of several rows is not enabled for " + type.type());
        write(update, copies(entities), null, context.store()::updateAll);
    }

    /** Deletes the editor's entity. The editor then holds the defaults. */
    public void delete() {
        requireStored();
        delete(List.of(editor.entity().get()));
    }

    public void delete(Collection<? extends Entity> entities) {
        requireReady(delete);
        List<Entity> rows = copies(entities);
        rows.forEach(Entity::revert);
        write(delete, rows, null, doomed -> {
            // Only the delete of one entity checks its version.
            if (doomed.size() == 1) {
                context.store().delete(doomed.get(0));
            } else {
                context.store().deleteAll(Entities.originalKeys(doomed));
            }
            return doomed;
        });
    }

    /** On at first, unless the type is read-only; so are {@link #updateEnabled()} and {@link #deleteEnabled()}. */
    public State insertEnabled() {
        return insert.enabled;
    }

    public State updateEnabled() {
        return update.enabled;
    }

    /** Whether one update may take several entities; on at first. */
    public State updateMultipleEnabled() {
        return updateMultipleEnabled;
    }

    public State deleteEnabled() {
        return delete.enabled;
    }

    /** On while a write is on its way. */
    public ObservableState active() {
        return active.observable();
    }

    /** A write failed, or a read of the editor's did. */
    public Observer<RuntimeException> failed() {
        return failed.observer();
    }

    public Observer<List<Entity>> beforeInsert() {
        return insert.before.observer();
    }

    public Observer<List<Entity>> afterInsert() {
        return insert.after.observer();
    }

    public Observer<List<Entity>> beforeUpdate() {
        return update.before.observer();
    }

    public Observer<List<Entity>> afterUpdate() {
        return update.after.observer();
    }

    public Observer<List<Entity>> beforeDelete() {
        return delete.before.observer();
    }

    public Observer<List<Entity>> afterDelete() {
        return delete.after.observer();
    }

    private void write(
            Operation operation, List<Entity> rows, @Nullable EditorWrite edits, UnaryOperator<List<Entity>> call) {
        if (rows.isEmpty()) {
            return;
        }
        operation.before.fire(rows);
        Consumer<RuntimeException> onFailure = failure -> {
            active.set(false);
            if (edits != null) {
                edits.failed(failure);
            }
            context.report(failed, failure);
        };
        if (edits != null && edits.violations().stream().anyMatch(Draft::stopsWrite)) {
            onFailure.accept(new ValidationException(edits.violations()));
            return;
        }
        List<Key> keys = Entities.originalKeys(rows);
        active.set(true);
        context.run(
                () -> operation == delete ? call.apply(rows) : withReferences(call.apply(rows)),
                results -> finish(operation, keys, results, edits),
                onFailure);
    }

    private void finish(Operation operation, List<Key> keys, List<Entity> results, @Nullable EditorWrite edits) {
        active.set(false);
        List<Entity> rows = edits == null ? Rows.immutable(results) : List.of(edits.withoutDetails(results.get(0)));
        Written written = new Written(new ArrayList<>(), new HashMap<>(), new HashSet<>());
        if (operation == insert) {
            written.inserted().addAll(rows);
        } else if (operation == update) {
            IntStream.range(0, keys.size()).forEach(i -> written.updated().put(keys.get(i), rows.get(i)));
        } else {
            written.deleted().addAll(keys);
            if (editor.exists().is() && keys.contains(editor.draft().row().originalKey())) {
                editor.entity().load(null);
            }
        }
        if (edits != null) {
            edits.succeeded(rows.get(0), written);
        }
        context.written().fire(written);
        operation.after.fire(rows);
    }

    /** Loads the references that the rows have by key alone, since a table shows their labels. */
    private List<Entity> withReferences(List<Entity> rows) {
        List<ToOne> references = Rows.references(type);
        List<Entity> bare = rows.stream()
                .filter(row -> references.stream().anyMatch(reference -> Rows.lacks(row, reference)))
                .toList();
        if (bare.isEmpty()) {
            return rows;
        }
        Select select = Select.from(type.type()).where(Condition.keyIn(Entities.keys(bare)));
        SelectResult<Entity> reread = context.store().trySelect(Rows.including(select, references));
        // The write has succeeded, so a failure here must not look like its own, and invite a repeat.
        Map<Key, Entity> whole = reread.successful() ? Entities.byKey(reread.get()) : Map.of();
        for (Entity row : bare) {
            Optional.ofNullable(whole.get(row.key()))
                    .ifPresent(read -> references.stream()
                            .filter(reference ->
                                    row.equalValues(read, List.of(reference)) && read.get(reference) != null)
                            .forEach(reference -> row.set(reference, read.get(reference))));
            row.acceptChanges();
        }
        return rows;
    }

    private List<Entity> copies(Collection<? extends Entity> entities) {
        entities.forEach(entity -> Rows.requireType(type.type(), entity));
        return entities.stream().map(Entity::copy).toList();
    }

    private void requireReady(Operation operation) {
        require(operation.enabled.is(), operation.name + " is not enabled for " + type.type());
        require(!active.is(), "Another write of " + type.type() + " has not finished");
    }

    private void requireStored() {
        require(editor.exists().is(), "The entity is not stored yet");
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalStateException(message);
        }
    }
}
