package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rows of an editor and its details as one graph, on its way to the store and back. */
final class EditorWrite {
    private final EntityEditor editor;
    private final long generation;
    private final Entity row;
    private final Runnable forgetSentEdits;
    private final boolean existed;
    private final Key key;
    private final List<Violation> violations;
    private final List<EditorWrite> stored = new ArrayList<>();
    private final List<EditorWrite> removed = new ArrayList<>();

    EditorWrite(EntityEditor editor) {
        this.editor = editor;
        generation = editor.entity().generation();
        row = editor.draft().row().copy();
        forgetSentEdits = editor.draft().editsSoFar();
        existed = row.exists();
        key = row.originalKey();
        violations = editor.draft().violations(editor.linkedAttributes());
        editor.details().forEach(this::attach);
    }

    private void attach(DetailEditor detail) {
        EntityEditor child = detail.editor();
        if (!editor.entity().detailsLoaded()) {
            if (child.modified().is()) {
                throw new IllegalStateException(detail.relation() + " has not been loaded; refresh the entity first");
            }
        } else if (detail.present().is()
                && (child.modified().is() || !child.exists().is())) {
            EditorWrite write = new EditorWrite(child);
            stored.add(write);
            if (detail.relation() instanceof ToMany many) {
                row.add(many, write.row);
            } else {
                row.set((ToOne) detail.relation(), write.row);
            }
        } else if (!detail.present().is()) {
            violations.addAll(child.violations().getOrThrow());
            if (child.exists().is()) {
                EditorWrite write = new EditorWrite(child);
                write.row.revert();
                removed.add(write);
                row.delete(detail.relation(), write.row);
            }
        }
    }

    Entity row() {
        return row;
    }

    boolean hasDetails() {
        return !stored.isEmpty() || !removed.isEmpty();
    }

    /** What the editors know to be wrong, without asking the store. */
    List<Violation> violations() {
        return Stream.concat(violations.stream(), stored.stream().flatMap(detail -> detail.violations().stream()))
                .toList();
    }

    /** Shows the stored graph in the editors that still hold it, and adds its details to what was written. */
    void succeeded(Entity result, Written written) {
        for (EditorWrite detail : stored) {
            Entity child = detail.withoutDetails(detail.row);
            if (detail.existed) {
                written.updated().put(detail.key, child);
            } else {
                written.inserted().add(child);
            }
            detail.succeeded(child, written);
        }
        for (EditorWrite detail : removed) {
            written.deleted().add(detail.key);
            if (detail.isCurrent()) {
                detail.editor.entity().load(null);
            }
        }
        if (isCurrent()) {
            forgetSentEdits.run();
            editor.entity().stored(result);
        }
    }

    /** The details have editors of their own, so a copy of them in the row would go stale. */
    Entity withoutDetails(Entity result) {
        Entity plain = result.copy();
        editor.details().forEach(detail -> plain.remove(detail.relation()));
        return plain.immutable();
    }

    /** Shows at the fields what the store refused. */
    void failed(RuntimeException failure) {
        stored.forEach(detail -> detail.failed(failure));
        if (isCurrent()) {
            editor.draft()
                    .refuse(violationsOf(failure).filter(this::concernsThisRow).toList());
            editor.publish();
        }
    }

    private boolean concernsThisRow(Violation violation) {
        return violation
                .attribute()
                .map(Attribute::type)
                .or(() -> violation.entity().map(Entity::type))
                .map(row.type()::equals)
                .orElse(editor.linkedAttributes().isEmpty());
    }

    private static Stream<Violation> violationsOf(RuntimeException failure) {
        if (failure instanceof ValidationException invalid) {
            return invalid.violations().stream();
        } else if (failure instanceof DuplicateException duplicate) {
            return duplicate.columns().stream().map(column -> Violation.of(column, "rowgraph.duplicate", "is taken"));
        } else if (failure instanceof MissingReferenceException missing) {
            return missing.relation().stream()
                    .map(relation -> Violation.of(relation, "rowgraph.missing-reference", "does not exist"));
        }
        return Stream.empty();
    }

    private boolean isCurrent() {
        return generation == editor.entity().generation();
    }
}
