package dev.rowgraph.model;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An edit model, a table model, and detail models to any depth. Selecting a row sets the editor and cascades down.
 *
 * <pre>{@code
 * EntityModel artists = EntityModel.of(context, Artist.TYPE);
 * EntityModel albums = EntityModel.of(context, Album.TYPE);
 * artists.addDetail(albums);
 * artists.tableModel().refresh();
 * artists.tableModel().selection().index().set(0);     // albums now holds this artist's
 * }</pre>
 *
 * <p>Before a selection changes, every editor that would lose its entity fires {@link EditorEntity#changing()}, and a
 * {@link CancelException} from any of them leaves all as it was. A refresh or a filter never drops edits. It calls
 * back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class EntityModel {
    private final EntityTableModel table;
    private final List<ModelLink> links = new ArrayList<>();
    private boolean dropEdits;

    private EntityModel(EntityTableModel table) {
        this.table = table;
        table.selection().changing().addConsumer(this::announce);
        table.selection().moved().addConsumer(this::follow);
    }

    public static EntityModel of(ModelContext context, EntityType type) {
        return new EntityModel(EntityTableModel.of(EntityEditModel.of(context, type)));
    }

    public TypeInfo type() {
        return editor().type();
    }

    public EntityEditModel editModel() {
        return table.editModel();
    }

    public EntityEditor editor() {
        return editModel().editor();
    }

    public EntityTableModel tableModel() {
        return table;
    }

    /**
     * Links a detail through its foreign key to this type.
     *
     * @throws IllegalArgumentException if it has none, or several
     */
    public ModelLink addDetail(EntityModel detail) {
        List<ToOne> candidates = foreignKeysOf(detail);
        if (candidates.size() != 1) {
            throw new IllegalArgumentException(detail.type().type() + " needs exactly one foreign key to "
                    + type().type() + " for its link to be found, and has " + candidates + "; say how to link it");
        }
        return addDetail(detail, candidates.get(0));
    }

    /** Links a detail through this foreign key of its own. */
    public ModelLink addDetail(EntityModel detail, ToOne foreignKey) {
        if (!foreignKeysOf(detail).contains(foreignKey)) {
            throw new IllegalArgumentException(
                    foreignKey + " is no foreign key from " + detail.type().type() + " to " + type().type());
        }
        ModelLink link = add(detail, foreignKey);
        link.select(false);
        return link;
    }

    /** Links a detail by what it does with the selected rows. */
    public ModelLink addDetail(EntityModel detail, Consumer<List<Entity>> onSelection) {
        ModelLink link = add(detail, null);
        link.onSelection(onSelection);
        link.select(false);
        return link;
    }

    /** The links to the detail models, in the order added. */
    public List<ModelLink> details() {
        return List.copyOf(links);
    }

    /** Whether this editor, or one below it, has edits that are not stored. */
    public boolean hasEdits() {
        return editor().modified().is()
                || links.stream().anyMatch(link -> link.detail().hasEdits());
    }

    void announceDeselection() {
        if (!table.selection().empty().is() || editor().exists().is()) {
            announce(List.of());
        }
    }

    void clear(boolean announced) {
        dropEdits = announced;
        try {
            table.clear();
        } finally {
            dropEdits = false;
        }
    }

    private ModelLink add(EntityModel detail, @Nullable ToOne foreignKey) {
        if (detail.reaches(this)) {
            throw new IllegalArgumentException("A model cannot be its own detail; make another for " + type().type());
        } else if (links.stream().anyMatch(link -> link.detail() == detail)) {
            throw new IllegalArgumentException("This model of " + detail.type().type() + " is a detail already");
        }
        ModelLink link = new ModelLink(this, detail, foreignKey);
        links.add(link);
        return link;
    }

    private boolean reaches(EntityModel model) {
        return this == model || links.stream().anyMatch(link -> link.detail().reaches(model));
    }

    private List<ToOne> foreignKeysOf(EntityModel detail) {
        return Rows.references(detail.type()).stream()
                .filter(reference -> detail.type().relation(reference).target().equals(type().type()))
                .toList();
    }

    private void announce(List<Entity> rows) {
        if (rows.isEmpty() || !editor().entity().holds(rows.get(0))) {
            editor().entity().announce(rows.isEmpty() ? null : rows.get(0));
        }
        links.forEach(ModelLink::announce);
    }

    private void follow(Selection.Move move) {
        boolean announced = move.chosen() || dropEdits;
        EditorEntity entity = editor().entity();
        Entity first = move.to().isEmpty() ? null : move.to().get(0);
        Entity firstBefore = move.from().isEmpty() ? null : move.from().get(0);
        if (first != null && entity.holds(first)) {
            if (first != firstBefore) {
                entity.offer(first);
            }
        } else if (announced
                ? first != null || firstBefore != null || editor().exists().is()
                : firstBefore != null
                        && entity.holds(firstBefore)
                        && !editor().modified().is()) {
            entity.load(first);
        }
        if (!Set.copyOf(Entities.keys(move.from())).equals(Set.copyOf(Entities.keys(move.to())))) {
            links.forEach(link -> link.select(announced));
        } else if (first != firstBefore) {
            links.forEach(ModelLink::relabel);
        }
    }
}
