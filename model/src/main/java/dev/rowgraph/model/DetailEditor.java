package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.query.Condition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Edits one row that depends on a master editor's entity. The row is loaded with the master, and stored with it in one
 * transaction: inserted, updated, or deleted when it is no longer {@linkplain #present() present}. It calls back on the
 * {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class DetailEditor {
    private final EntityEditor master;
    private final Relation<?> relation;
    private final ToOne foreignKey;
    private final Condition condition;
    private final Set<Attribute<?>> linked = new HashSet<>();
    private final State present = State.of(false);
    private final EntityEditor editor;
    private Predicate<Entity> presence = this::hasOwnValues;

    DetailEditor(ModelContext context, EntityEditor master, RelationInfo relation, Condition condition) {
        if (relation.owning()
                || relation.junction().isPresent()
                || !(relation.inverse().orElse(null) instanceof ToOne inverse)) {
            throw new IllegalArgumentException(relation.relation() + " does not lead to rows that refer to the master");
        }
        this.master = master;
        this.relation = relation.relation();
        this.foreignKey = inverse;
        this.condition = requireNonNull(condition, "condition");
        linked.add(inverse);
        linked.addAll(relation.columns().values());
        editor = new EntityEditor(context, relation.target(), master.entity().failed(), this);
    }

    public EntityEditor editor() {
        return editor;
    }

    /** The relation from the master. */
    public Relation<?> relation() {
        return relation;
    }

    /** On while the row should be in the database. A row that is not present is not validated. */
    public ObservableState present() {
        return present.observable();
    }

    /**
     * Replaces the test for presence. By default a new row is present once it has been edited, and a stored one until
     * its edits leave it with nothing but keys and values that have a default.
     */
    public void presentWhen(Predicate<Entity> test) {
        presence = requireNonNull(test, "test");
        editor.publish();
    }

    EntityEditor master() {
        return master;
    }

    Set<Attribute<?>> linkedAttributes() {
        return linked;
    }

    Condition conditionFor(Entity masterRow) {
        return foreignKey.equalTo(masterRow.originalKey()).and(condition);
    }

    boolean stagePresent(List<Runnable> due) {
        due.add(present.stage(presence.test(editor.entity().get())));
        return present.is();
    }

    private boolean hasOwnValues(Entity row) {
        if (editor.details().stream().anyMatch(detail -> detail.present.is())) {
            return true;
        } else if (!row.exists() || !editor.draft().modified()) {
            return row.exists() || editor.draft().modified();
        }
        return editor.type().attributes().stream()
                .filter(info -> info.attribute() instanceof Column && info.updatable() && !info.hasDefault())
                .map(AttributeInfo::attribute)
                .filter(column ->
                        !linked.contains(column) && !editor.type().primaryKey().contains(column))
                .filter(column -> !editor.hasDefault(column))
                // A column that was not loaded may hold anything.
                .anyMatch(column -> !row.contains(column) || !row.isNull(column));
    }
}
