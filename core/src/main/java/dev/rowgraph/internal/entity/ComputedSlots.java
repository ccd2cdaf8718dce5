package dev.rowgraph.internal.entity;

import dev.rowgraph.Attribute;
import dev.rowgraph.Expression;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values that a read has computed for its rows. They follow the type's own slots, after one slot that lists their
 * fields, so a row without them costs nothing.
 */
@Spi
public final class ComputedSlots {

    private final int start;
    private final List<Field> fields;
    private final int length;

    /** @param selected all fields of the read, of which the ad hoc ones count */
    public ComputedSlots(TypeModel type, Collection<Field> selected) {
        start = type.slots();
        fields = selected.stream().filter(Field::isAdHoc).toList();
        length = fields.stream().mapToInt(field -> field.slot() + 1).max().orElse(start);
    }

    public int length() {
        return length;
    }

    /** The empty slots for one row. */
    public @Nullable Object[] newSlots() {
        @Nullable Object[] slots = new Object[length];
        if (length > start) {
            slots[start] = this;
        }
        return slots;
    }

    /** Gives a row these values, where it was made without room for them. */
    public static void attach(Row row, Map<Field, @Nullable Object> values) {
        @Nullable Object[] slots = new ComputedSlots(row.model, values.keySet()).newSlots();
        System.arraycopy(row.values, 0, slots, 0, row.model.slots());
        row.values = slots;
        values.forEach(row::put);
    }

    /** The field of the row's computed value of this name; null if it has none. */
    public static @Nullable Field find(Row row, String name) {
        int start = row.model.slots();
        if (row.values.length > start && row.values[start] instanceof ComputedSlots computed) {
            for (Field field : computed.fields) {
                if (field.name().equals(name)) {
                    return field;
                }
            }
        }
        return null;
    }

    /** What the handle names in this row: a computed value, or a member of the type. */
    static Member member(Row row, Attribute<?> attribute) {
        Field computed = find(row, attribute.name());
        if (computed != null
                && attribute.type().equals(row.type())
                && (attribute instanceof Expression || row.model.findMember(attribute.name()) == null)) {
            return computed;
        } else if (attribute instanceof Expression) {
            throw new IllegalStateException(attribute + " was not computed. Add it to the select's compute(…).");
        }
        return row.model.member(attribute);
    }
}
