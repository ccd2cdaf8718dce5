package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;

/** Reads the rows of an editor and its details. It is made on the model thread, and can then run on any. */
final class EditorReader {
    /** A row, or null where there is none, with a tree for each detail editor. */
    record Tree(@Nullable Entity row, List<Tree> details) {}

    private record Detail(DetailEditor link, EditorReader reader) {}

    private final EntityStore store;
    private final Select select;
    private final List<Detail> details;

    EditorReader(EntityStore store, EntityEditor editor) {
        this.store = store;
        Set<Attribute<?>> columns = new LinkedHashSet<>(Rows.eagerColumns(editor.type()));
        editor.boundAttributes().stream().filter(Column.class::isInstance).forEach(columns::add);
        select = Rows.including(Select.from(editor.type().type()).attributes(columns), Rows.references(editor.type()));
        details = editor.details().stream()
                .map(link -> new Detail(link, new EditorReader(store, link.editor())))
                .toList();
    }

    Optional<Entity> reread(Key key) {
        return store.select(select.where(Condition.keyIn(List.of(key))).limit(1)).stream()
                .findFirst()
                .map(Entity::immutable);
    }

    Tree withDetails(@Nullable Entity row) {
        return new Tree(
                row,
                details.stream()
                        .map(detail ->
                                detail.reader.withDetails(row == null ? null : detail.reader.of(row, detail.link)))
                        .toList());
    }

    private @Nullable Entity of(Entity master, DetailEditor link) {
        List<Entity> rows = store.select(select.where(link.conditionFor(master)).limit(2));
        if (rows.size() > 1) {
            throw new IncorrectResultSizeDataAccessException(
                    "A detail editor edits one row, but several of " + link.relation() + " match for " + master.key(),
                    1);
        }
        return rows.isEmpty() ? null : rows.get(0).immutable();
    }
}
