package dev.rowgraph.internal.model;

import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A field while the domain is being put together. */
@Spi
public final class FieldDraft {
    public String name;
    public Origin origin;
    public Class<?> valueClass;

    /** From the attribute's class to the column's. */
    public Conversion conversion = Conversion.NONE;

    public Constraints constraints = Constraints.NONE;
    public @Nullable Generator<?> generator;
    public @Nullable Supplier<?> defaultValue;
    public @Nullable String caption;
    public @Nullable ColumnRole role;
    public boolean version;
    public boolean insertable = true;
    public boolean updatable = true;
    public boolean lazy;
    public boolean searchable;

    /** Whether a trigger gives it a value where an insert has none. */
    public boolean filledByDatabase;

    /** Whether its text is JSON, although its column's type does not say so. */
    public boolean holdsJson;

    public FieldDraft(String name, Origin origin, Class<?> valueClass) {
        this.name = name;
        this.origin = origin;
        this.valueClass = valueClass;
    }

    /** Null unless the field is a stored column. */
    public @Nullable TableColumn column() {
        return origin instanceof Origin.Stored stored ? stored.column() : null;
    }
}
