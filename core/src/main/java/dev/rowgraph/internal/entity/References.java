package dev.rowgraph.internal.entity;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import org.jspecify.annotations.Nullable;

/** Keeps a row's to-ones and their key columns in step. */
@Spi
public final class References {
    private References() {}

    /** Sets a to-one as the caller's change, and with it the key columns. */
    public static void set(Row row, Link link, @Nullable Row parent) {
        if (link.listed()) {
            row.change(link, parent);
        }
        if (!link.owning()) {
            return;
        }
        for (int i = 0; i < link.sourceFields().size(); i++) {
            Field column = link.sourceFields().get(i);
            Field referenced = link.targetFields().get(i);
            Object value = parent == null ? null : parent.value(referenced);
            if (!link.writes(column)) {
                continue;
            } else if (value != null) {
                row.change(column, column.adopt(referenced, value));
            } else if (!isShared(row, link, column) && (parent == null || row.has(column))) {
                row.change(column, null);
            }
            dropStale(row, column, link);
        }
    }

    /** Whether the primary key, or another foreign key that is in use, also needs this column. */
    public static boolean isShared(Row row, Link link, Field column) {
        if (link.sourceFields().size() > 1 && row.model().inPrimaryKey(column)) {
            return !row.model().key().containsAll(link.sourceFields()) || row.exists();
        } else if (row.model().inPrimaryKey(column)) {
            return row.exists();
        }
        for (Link other : row.model().owningLinks()) {
            // A second foreign key over the very same columns says the same thing, and goes with this one.
            if (other != link
                    && other.sourceFields().contains(column)
                    && !other.sourceFields().containsAll(link.sourceFields())
                    && !isNull(row, other)) {
                return true;
            }
        }
        return false;
    }

    /** Unloads the to-ones that no longer fit after this column has changed. */
    public static void dropStale(Row row, Field column, @Nullable Link except) {
        for (Link link : row.model().owningLinks()) {
            int index = link == except || !link.listed() || !row.has(link)
                    ? -1
                    : link.sourceFields().indexOf(column);
            if (index < 0) {
                continue;
            }
            Row parent = row.related(link);
            Field referenced = link.targetFields().get(index);
            Object parentValue = parent == null ? null : parent.value(referenced);
            boolean fits = parent == null
                    ? row.values(link.sourceFields()) == null
                    : parentValue == null
                            ? link.sourceFields().size() > 1 || row.value(column) == null
                            : column.same(row.value(column), column.adopt(referenced, parentValue));
            if (!fits) {
                row.clear(link);
            }
        }
    }

    public static boolean isNull(Row row, Link link) {
        return row.related(link) == null && (!link.owning() || row.values(link.sourceFields()) == null);
    }

    /** A row of unknown state that holds only the referenced columns; null if the reference is null. */
    static @Nullable Row standIn(Row row, Link link) {
        Object[] values = row.values(link.sourceFields());
        if (values == null) {
            return null;
        }
        Row parent = new Row(link.targetModel());
        for (int i = 0; i < values.length; i++) {
            Field referenced = link.targetFields().get(i);
            parent.put(referenced, referenced.adopt(link.sourceFields().get(i), values[i]));
        }
        return parent;
    }

    static void revert(Row row, Link link) {
        Object original = row.originalSlot(link);
        boolean wasLoaded = original != null && (row.wasRead(link) || !row.exists());
        if (link.owning()) {
            link.sourceFields().stream().filter(link::writes).forEach(column -> row.revert(column.handle()));
        }
        if (wasLoaded) {
            row.put(link, Slots.unwrap(original));
        } else {
            row.clear(link);
        }
    }
}
