package dev.rowgraph.internal.model;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.ForeignKey;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A foreign key, real or soft, while the domain is being put together. */
@Spi
public final class ReferenceDraft {
    public final TypeDraft child;
    public final List<FieldDraft> columns;
    public final TypeDraft parent;
    public final List<FieldDraft> parentColumns;
    public final RelationDraft toOne = new RelationDraft();
    public final RelationDraft inverse = new RelationDraft();

    /** Null for a soft one. */
    public @Nullable ForeignKey constraint;

    /** The name of the table whose relation it repeats, where its parent is a view of that table. */
    public @Nullable String tableBehindParent;

    /** The columns that setting the to-one must not write. */
    public Set<FieldDraft> readOnlyColumns = Set.of();

    public ReferenceDraft(TypeDraft child, List<FieldDraft> columns, TypeDraft parent, List<FieldDraft> parentColumns) {
        this.child = child;
        this.columns = columns;
        this.parent = parent;
        this.parentColumns = parentColumns;
        inverse.toMany = !child.isKey(columns);
    }

    /** Makes it a foreign key that has no constraint, and that a property has asked for. */
    public ReferenceDraft optional() {
        toOne.soft = inverse.soft = true;
        toOne.optional = inverse.optional = true;
        return this;
    }
}
