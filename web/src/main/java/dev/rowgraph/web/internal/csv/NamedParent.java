package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns by which the lines of a file name a parent.
 *
 * @param keyFields the attributes of the key that the file gives; the others are preset
 */
record NamedParent(Link link, CandidateKey key, List<Field> keyFields, List<CellReader> readers) {
    /** Null, with a violation, unless the columns hold a unique key. */
    static @Nullable NamedParent of(
            CallerSchema schema, Link link, List<CellReader> readers, Line header, FileViolations violations) {
        List<Field> given = readers.stream().map(reader -> reader.field).toList();
        for (CandidateKey key : schema.candidateKeys(link.targetModel())) {
            List<Field> keyFields =
                    key.fields().stream().filter(given::contains).toList();
            if (!keyFields.isEmpty()
                    && key.fields().stream().allMatch(field -> given.contains(field) || schema.isPreset(field))) {
                return new NamedParent(link, key, keyFields, readers);
            }
        }
        violations.add(
                header.number(),
                readers.get(0).header,
                "unknown",
                "cannot name a row of " + link.targetModel()
                        + ", which takes a column for each attribute of a unique key."
                        + schema.keyHint(link.targetModel()));
        return null;
    }

    /** The parent as the line gives it; null if all of its cells are empty. */
    @Nullable
    Row read(Line line, boolean quotesMatter) {
        Row parent = null;
        for (CellReader reader : readers) {
            Object value = reader.read(line, quotesMatter);
            if (value != null) {
                parent = parent == null ? new Row(link.targetModel()) : parent;
                parent.put(reader.field, value);
                parent.foundBy(key);
            }
        }
        return parent;
    }

    /** Clears the foreign key, as empty cells of its own would. */
    void clear(Row row) {
        link.sourceFields().stream()
                .filter(field -> !row.has(field)
                        && field.nullable()
                        && link.writes(field)
                        && !References.isShared(row, link, field))
                .forEach(field -> row.put(field, null));
    }

    /** Whether a line can name the row of another line. Only the database knows which rows a partial key covers. */
    boolean mayBeInFile() {
        return link.owner() == link.targetModel() && !key.isPartial();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return link.hashCode();
    }
}
