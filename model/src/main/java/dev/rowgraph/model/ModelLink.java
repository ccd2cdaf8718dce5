package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.ToOne;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Ties a detail model to the selection of its master. A link through a foreign key sets the detail's condition, and the
 * foreign key of its new entities, to the selected masters; with none selected the detail shows no rows. It calls back
 * on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class ModelLink {
    private final EntityModel master;
    private final EntityModel detail;
    private final @Nullable ToOne foreignKey;
    private final State active = State.of(true);
    private final State refreshOnSelection = State.of(true);
    private final State setValueOnInsert = State.of(true);
    private final State setConditionOnInsert = State.of(false);
    private final State clearValueOnEmptySelection = State.of(false);
    private @Nullable Consumer<List<Entity>> onSelection;

    ModelLink(EntityModel master, EntityModel detail, @Nullable ToOne foreignKey) {
        this.master = master;
        this.detail = detail;
        this.foreignKey = foreignKey;
        active.when(true).addListener(() -> select(false));
        master.editModel().afterInsert().addConsumer(this::inserted);
    }

    public EntityModel detail() {
        return detail;
    }

    /** The detail's foreign key to the master; empty for a link that has only its {@link #onSelection}. */
    public Optional<ToOne> foreignKey() {
        return Optional.ofNullable(foreignKey);
    }

    /** An inactive link leaves the detail alone, and catches up when it is turned on. */
    public State active() {
        return active;
    }

    /** Whether the detail table reloads when the master selection changes; on at first. */
    public State refreshOnSelection() {
        return refreshOnSelection;
    }

    /** Whether a newly inserted master becomes the foreign key of new details; on at first. */
    public State setValueOnInsert() {
        return setValueOnInsert;
    }

    /** Whether a newly inserted master becomes the detail's condition; off at first. */
    public State setConditionOnInsert() {
        return setConditionOnInsert;
    }

    /** Whether the foreign key of new details is cleared when no master is selected; off at first. */
    public State clearValueOnEmptySelection() {
        return clearValueOnEmptySelection;
    }

    /** Replaces what the link does with the selected masters. */
    public void onSelection(Consumer<List<Entity>> action) {
        onSelection = requireNonNull(action, "action");
    }

    /** Lets the editors that a new selection would reset object to it. */
    void announce() {
        if (active.is() && onSelection == null && refreshOnSelection.is()) {
            detail.announceDeselection();
        }
    }

    /** @param announced whether the detail's editors have agreed to lose their edits */
    void select(boolean announced) {
        List<Entity> masters = master.tableModel().selection().items().getOrThrow();
        if (active.is() && onSelection != null) {
            onSelection.accept(masters);
        } else if (active.is() && foreignKey != null) {
            if (!masters.isEmpty() || clearValueOnEmptySelection.is()) {
                detail.editor().referTo(foreignKey, masters.isEmpty() ? null : masters.get(0));
            }
            show(foreignKey, masters, refreshOnSelection.is(), announced);
        }
    }

    /** Gives new details the latest version of the selected master, unless the user has picked another. */
    void relabel() {
        if (active.is() && onSelection == null && foreignKey != null) {
            Entity first = master.tableModel().selection().item().get();
            detail.editor().defaultValue(foreignKey, () -> first);
        }
    }

    private void inserted(List<Entity> masters) {
        if (active.is() && foreignKey != null) {
            if (setValueOnInsert.is()) {
                detail.editor().referTo(foreignKey, masters.get(0));
            }
            if (setConditionOnInsert.is()) {
                show(foreignKey, masters, true, false);
            }
        }
    }

    private void show(ToOne reference, List<Entity> masters, boolean refresh, boolean announced) {
        EntityTableModel table = detail.tableModel();
        table.query().condition(reference).set(ConditionModel.Operator.IN, masters);
        if (refresh) {
            // Until the answer comes, or if it never does, the rows of the master before must not pass for these.
            detail.clear(announced);
            if (!masters.isEmpty()) {
                table.refresh();
            }
        }
    }
}
