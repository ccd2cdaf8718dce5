package dev.rowgraph.internal.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.Privilege;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An attribute that is no relation. A value has three forms: the attribute's own, the stored one, and that on the wire. */
@Spi
public final class Field implements Member, AttributeInfo {
    private final TypeModel owner;
    private final int slot;
    private final FieldDraft draft;
    private final Attribute<?> handle;
    private final @Nullable TableColumn column;
    private final @Nullable SqlType sqlType;
    private final WireForm wire;
    private final String localName;
    private final boolean converted;

    Field(TypeModel owner, int slot, FieldDraft draft) {
        this.owner = owner;
        this.slot = slot;
        this.draft = draft;
        column = draft.column();
        localName = isAdHoc() ? draft.name : draft.name.substring(draft.name.lastIndexOf('.') + 1);
        converted = draft.conversion != Conversion.NONE;
        sqlType = column != null
                ? column.type()
                : draft.origin instanceof Origin.Computed computed
                        ? computed.type()
                        : draft.origin instanceof Origin.AdHoc adHoc ? adHoc.type() : null;
        wire = isEmbedded()
                ? new WireForm(SqlType.of(ValueType.EMBEDDED), Conversion.NONE)
                : draft.holdsJson
                        ? new WireForm(SqlType.of(ValueType.JSON), Conversion.NONE)
                        : WireForm.of(draft.valueClass, sqlType, draft.conversion, owner.zone());
        if (sqlType == null && !isEmbedded()) {
            handle = owner.type().attribute(draft.name, draft.valueClass);
        } else {
            handle = draft.valueClass == String.class
                    ? owner.type().text(draft.name)
                    : owner.type().column(draft.name, draft.valueClass);
        }
    }

    /** Describes the values of an expression. It has no slot until a read {@linkplain #computedAs returns} them. */
    public static Field adHoc(TypeModel owner, String name, SqlType type) {
        return new Field(
                owner,
                -1,
                new FieldDraft(name, new Origin.AdHoc(type), type.valueType().valueClass()));
    }

    /** An ad hoc field whose values are of this one's kind, and are converted in the same way. */
    public Field renamed(TypeModel type, String name) {
        return copy(type, name, -1);
    }

    /** As {@link #renamed}, for the value at this index among those that a read computes. Their slots follow the type's. */
    public Field computedAs(TypeModel type, String name, int index) {
        return copy(type, name, type.slots() + 1 + index);
    }

    private Field copy(TypeModel type, String name, int newSlot) {
        FieldDraft copy = new FieldDraft(name, new Origin.AdHoc(sqlType()), draft.valueClass);
        copy.conversion = draft.conversion;
        return new Field(type, newSlot, copy);
    }

    public boolean isAdHoc() {
        return draft.origin instanceof Origin.AdHoc;
    }

    @Override
    public TypeModel owner() {
        return owner;
    }

    @Override
    public String name() {
        return draft.name;
    }

    /** The name within its embedded record, or else the name. */
    public String localName() {
        return localName;
    }

    @Override
    public int slot() {
        return slot;
    }

    @Override
    public Attribute<?> handle() {
        return handle;
    }

    public Column<?> columnHandle() {
        return (Column<?>) handle;
    }

    public Origin origin() {
        return draft.origin;
    }

    public Class<?> valueClass() {
        return draft.valueClass;
    }

    /** Whether it is a column of the table. */
    public boolean isStored() {
        return column != null;
    }

    /** Whether one SQL expression gives it: a column or a computed one. */
    public boolean isSelectable() {
        return sqlType != null;
    }

    public boolean isEmbedded() {
        return draft.origin instanceof Origin.Embedded;
    }

    public boolean isPart() {
        return localName.length() < draft.name.length();
    }

    public TableColumn column() {
        return requireNonNull(column, draft.name);
    }

    public SqlType sqlType() {
        return requireNonNull(sqlType, draft.name);
    }

    /** The direct parts of an embedded record. */
    public List<Field> partFields() {
        return draft.origin instanceof Origin.Embedded embedded
                ? embedded.parts().stream().map(owner::field).toList()
                : List.of();
    }

    /** The columns under an embedded record at any depth; for any other field, itself. */
    public List<Field> leaves() {
        return isEmbedded()
                ? partFields().stream().flatMap(part -> part.leaves().stream()).toList()
                : List.of(this);
    }

    /** The values that the {@link #leaves()} have in this value. */
    public List<@Nullable Object> leafValues(@Nullable Object value) {
        if (!(draft.origin instanceof Origin.Embedded embedded)) {
            return Collections.singletonList(value);
        }
        List<Field> parts = partFields();
        @Nullable
        Object[] values =
                value == null ? new Object[parts.size()] : embedded.unfold().apply(value);
        List<@Nullable Object> leafValues = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            leafValues.addAll(parts.get(i).leafValues(values[i]));
        }
        return leafValues;
    }

    /**
     * A caller's value in the attribute's own class.
     *
     * @throws IllegalArgumentException if it cannot be
     */
    public Object accept(Object value) {
        try {
            return value instanceof BadValue ? value : Conversions.convert(value, draft.valueClass, owner.zone());
        } catch (BadValueException bad) {
            throw new IllegalArgumentException(this + " " + bad.reason(), bad);
        }
    }

    /** Whether it is text that the database can search as it is shown. */
    public boolean isPlainText() {
        return sqlType().valueType() == ValueType.BINARY
                ? valueType() == ValueType.TEXT && draft.conversion == Conversion.UTF_8
                : sqlType().isPlainText() && !converted;
    }

    public boolean isConverted() {
        return converted;
    }

    public Object toStored(Object value) {
        return !converted || value instanceof BadValue
                ? value
                : draft.conversion.forward().apply(value);
    }

    public Object fromStored(Object stored) {
        try {
            return stored instanceof BadValue
                    ? stored
                    : draft.conversion.backward().apply(stored);
        } catch (BadValueException bad) {
            return new BadValue(ValueText.format(stored), bad.reason());
        }
    }

    /** The value that this field has when it equals that value of the other field, which may be of another class. */
    public Object adopt(Field other, Object value) {
        if (other.valueClass() == valueClass() && !isConverted() && !other.isConverted()) {
            return value;
        }
        Object stored = other.toStored(value);
        try {
            return fromStored(
                    stored instanceof BadValue
                            ? stored
                            : Conversions.convert(stored, sqlType().valueType().valueClass(), owner.zone()));
        } catch (BadValueException bad) {
            return new BadValue(ValueText.format(stored), bad.reason());
        }
    }

    public SqlType wireType() {
        return wire.type();
    }

    public Object toWire(Object value) {
        return wire.conversion() == Conversion.NONE || value instanceof BadValue
                ? value
                : wire.conversion().forward().apply(value);
    }

    /** @throws BadValueException if it is no value of this field */
    public Object fromWire(Object value) {
        try {
            return wire.conversion().backward().apply(value);
        } catch (BadValueException bad) {
            throw bad;
        } catch (RuntimeException refused) {
            // A user's converter may refuse a client's value in any way it likes.
            throw new BadValueException("is not a valid value");
        }
    }

    @Override
    public String format(Object value) {
        return ValueText.format(toWire(value));
    }

    /** @throws BadValueException if the text is no value of this field */
    @Override
    public Object parse(String text) {
        return fromWire(ValueText.parse(text, wire.type(), owner.zone()));
    }

    public boolean same(@Nullable Object a, @Nullable Object b) {
        return Values.same(wire.type(), a, b);
    }

    public Constraints constraints() {
        return draft.constraints;
    }

    public @Nullable Generator<?> generator() {
        return draft.generator;
    }

    /** Whether the database lets its user do this with the column, if it is one. */
    public boolean isGranted(Privilege privilege) {
        return column == null || owner.grants().allow(privilege, column.name());
    }

    public boolean isVersion() {
        return draft.version;
    }

    /** Null unless Rowgraph fills it, as a stamp or as the mark of a soft delete. */
    public @Nullable ColumnRole role() {
        return draft.role;
    }

    /** Whether the database or a generator makes up a fresh value for each row, as opposed to a constant default. */
    public boolean isGenerated() {
        return draft.generator != null
                || (column != null
                        && (column.identity() != TableColumn.Identity.NONE || column.nextValueSql() != null));
    }

    public boolean isAlwaysGenerated() {
        return column != null && column.identity() == TableColumn.Identity.ALWAYS;
    }

    /** Whether its value is never the caller's to give. */
    public boolean isComputed() {
        return column != null
                ? column.computed()
                : draft.origin instanceof Origin.Computed || draft.origin instanceof Origin.Derived;
    }

    @Override
    public Attribute<?> attribute() {
        return handle;
    }

    @Override
    public String caption() {
        return draft.caption != null ? draft.caption : Names.caption(localName());
    }

    @Override
    public Optional<String> comment() {
        return Optional.ofNullable(column == null ? null : column.comment());
    }

    @Override
    public ValueType valueType() {
        return wire.type().valueType();
    }

    @Override
    public Optional<ValueType> elementType() {
        return Optional.ofNullable(wire.type().element()).map(SqlType::valueType);
    }

    @Override
    public List<AttributeInfo> parts() {
        return List.copyOf(partFields());
    }

    @Override
    public boolean nullable() {
        if (isEmbedded()) {
            return partFields().stream().allMatch(Field::nullable);
        }
        return !draft.constraints.required() && (column == null || column.nullable());
    }

    @Override
    public boolean required() {
        return isEmbedded()
                ? partFields().stream().anyMatch(Field::required)
                : !nullable() && !hasDefault() && insertable();
    }

    @Override
    public boolean hasDefault() {
        return isGenerated()
                || draft.filledByDatabase
                || draft.version
                || draft.defaultValue != null
                || (column != null && column.defaultSql() != null);
    }

    @Override
    public Optional<Object> defaultValue() {
        return Optional.ofNullable(draft.defaultValue == null ? null : draft.defaultValue.get());
    }

    @Override
    public boolean automatic() {
        return isComputed() || isAlwaysGenerated() || isVersion() || role() != null;
    }

    @Override
    public boolean insertable() {
        return isEmbedded() ? partFields().stream().anyMatch(Field::insertable) : draft.insertable && writable();
    }

    @Override
    public boolean updatable() {
        return isEmbedded() ? partFields().stream().anyMatch(Field::updatable) : draft.updatable && writable();
    }

    private boolean writable() {
        return column != null && !column.computed() && !isAlwaysGenerated() && !owner.readOnly();
    }

    @Override
    public boolean lazy() {
        return draft.lazy;
    }

    @Override
    public boolean searchable() {
        return draft.searchable;
    }

    @Override
    public OptionalInt maxLength() {
        boolean measured = valueType() == ValueType.TEXT || valueType() == ValueType.BINARY;
        int most = Math.min(
                draft.constraints.maxLength(),
                measured && wire.type().size() > 0 ? wire.type().size() : Integer.MAX_VALUE);
        return most == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(most);
    }

    @Override
    public OptionalInt scale() {
        boolean limited = valueType() == ValueType.DECIMAL && wire.type().scale() != SqlType.ANY_SCALE;
        return limited ? OptionalInt.of(wire.type().scale()) : OptionalInt.empty();
    }

    @Override
    public List<Object> allowedValues() {
        return draft.constraints.allowed().isEmpty()
                ? wire.type().labels().stream().map(this::fromWire).toList()
                : draft.constraints.allowed();
    }

    @Override
    public String toString() {
        return handle.toString();
    }

    /** A declared field is one instance. An ad hoc one is made for each read, and equal reads must have equal plans. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (isAdHoc()
                        && other instanceof Field field
                        && owner == field.owner
                        && slot == field.slot
                        && name().equals(field.name())
                        && origin().equals(field.origin())
                        && valueClass() == field.valueClass()
                        && draft.conversion.equals(field.draft.conversion));
    }

    @Override
    public int hashCode() {
        return 31 * draft.name.hashCode() + slot;
    }
}
