package dev.rowgraph.internal.entity;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.FieldValues;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A row's storage: one slot for each field and link, with originals that are made on the first change. An empty slot is
 * an absent value; {@link #NULL} is null.
 */
@Spi
public abstract class Slots implements FieldValues {
    public static final Object NULL = new Object();

    public enum State {
        /** Built by the caller, and perhaps a stand-in for a stored row. */
        UNKNOWN,
        NEW,
        STORED
    }

    /** In the slot of a to-one, which then reads as null: its row is to be deleted. */
    record Doomed(Row row) {}

    final TypeModel model;

    @Nullable
    Object[] values;

    @Nullable
    Object @Nullable [] originals;

    /** The slots of a stored row that were absent when the caller set them, so that they have no stored original. */
    @Nullable
    BitSet unread;

    State state;
    boolean frozen;
    private @Nullable CandidateKey foundBy;

    Slots(TypeModel model, @Nullable Object[] values, State state) {
        this.model = model;
        this.values = values;
        this.state = state;
    }

    public final TypeModel model() {
        return model;
    }

    public final State state() {
        return state;
    }

    public final void state(State newState) {
        state = newState;
    }

    /** The key by which the caller wants the row found; null if there is none, or the row has its primary key. */
    public final @Nullable CandidateKey foundBy() {
        return foundBy == null || state != State.UNKNOWN || (model.hasPrimaryKey() && values(model.key()) != null)
                ? null
                : foundBy;
    }

    public final void foundBy(CandidateKey key) {
        foundBy = key;
    }

    @Override
    public final boolean has(Member member) {
        return values[member.slot()] != null;
    }

    @Override
    public final @Nullable Object value(Field field) {
        return unwrap(values[field.slot()]);
    }

    public final @Nullable Object originalValue(Field field) {
        return unwrap(originalSlot(field));
    }

    final @Nullable Object originalSlot(Member member) {
        Object original = originals == null ? null : originals[member.slot()];
        return original != null ? original : values[member.slot()];
    }

    /** Null if one of them is null or absent. */
    public final Object @Nullable [] values(List<Field> fields) {
        return tuple(fields, false);
    }

    /** Null if one of them is null or absent. */
    public final Object @Nullable [] originalValues(List<Field> fields) {
        return tuple(fields, true);
    }

    /** The values by which the database knows the row: its originals if it is stored. They may be null. */
    public final @Nullable Object[] identifyingValues(List<Field> key) {
        @Nullable Object[] tuple = new Object[key.size()];
        for (int i = 0; i < tuple.length; i++) {
            tuple[i] = state == State.STORED ? originalValue(key.get(i)) : value(key.get(i));
        }
        return tuple;
    }

    private Object @Nullable [] tuple(List<Field> fields, boolean original) {
        Object[] tuple = new Object[fields.size()];
        for (int i = 0; i < tuple.length; i++) {
            Object value = original ? originalValue(fields.get(i)) : value(fields.get(i));
            if (value == null) {
                return null;
            }
            tuple[i] = value;
        }
        return tuple;
    }

    /** The loaded row of a to-one; null if it is null or not loaded. */
    public final @Nullable Row related(Link link) {
        return link.listed() && values[link.slot()] instanceof Row row ? row : null;
    }

    /** The loaded rows of a relation, whether it has one or many. */
    public final List<Row> loaded(Link link) {
        Object slot = values[link.slot()];
        return slot instanceof Members members ? members.rows() : slot instanceof Row row ? List.of(row) : List.of();
    }

    /** Whether both rows have the same values in these columns, none of them null. */
    public final boolean hasSameKey(Slots other, List<Field> key) {
        return key.stream().allMatch(field -> value(field) != null && field.same(value(field), other.value(field)));
    }

    /** The row of a to-one that the next save is to delete. */
    public final @Nullable Row doomed(Link link) {
        return values[link.slot()] instanceof Doomed doomed && awaitsWrite(link) ? doomed.row() : null;
    }

    public final @Nullable Members members(Link link) {
        return values[link.slot()] instanceof Members members ? members : null;
    }

    /** Sets a slot to what the database holds: no change is recorded, and an earlier one is forgotten. */
    public final void put(Member member, @Nullable Object value) {
        values[member.slot()] = value == null ? NULL : value;
        settle(member);
    }

    /** Sets a slot as the caller's change. */
    public final void change(Member member, @Nullable Object value) {
        int slot = member.slot();
        Object original = originalSlot(member);
        if (original == null
                && state == State.STORED
                && member instanceof Field field
                && field.origin() instanceof Origin.Transient) {
            // A load leaves the slot empty, where it reads as null.
            original = NULL;
        }
        values[slot] = value == null ? NULL : value;
        if (original == null) {
            if (state == State.STORED) {
                unread = unread == null ? new BitSet() : unread;
                unread.set(slot);
            }
        } else if (member instanceof Field field ? field.same(unwrap(original), value) : unwrap(original) == value) {
            if (originals != null) {
                originals[slot] = null;
            }
        } else {
            originals = originals == null ? new Object[values.length] : originals;
            originals[slot] = original;
        }
    }

    /** Makes a slot absent. */
    public final void clear(Member member) {
        values[member.slot()] = null;
        settle(member);
    }

    /** Makes a slot's value its original. */
    public final void settle(Member member) {
        if (originals != null) {
            originals[member.slot()] = null;
        }
        if (unread != null) {
            unread.clear(member.slot());
        }
    }

    /** False only if every slot is settled. */
    public final boolean holdsOriginals() {
        return originals != null || unread != null;
    }

    public final void forgetOriginals() {
        originals = null;
        unread = null;
    }

    public final boolean differsFromOriginal(Member member) {
        return originals != null && originals[member.slot()] != null;
    }

    /** Whether the slot's original came from the database. */
    public final boolean wasRead(Member member) {
        return state == State.STORED && has(member) && (unread == null || !unread.get(member.slot()));
    }

    @Override
    public final boolean awaitsWrite(Member member) {
        return has(member) && (differsFromOriginal(member) || !wasRead(member));
    }

    /** Takes over another row's values, originals and state. Related rows are shared, but collections are not. */
    public final void takeOver(Slots other) {
        values = other.values.clone();
        for (int slot = model.fields().size(); slot < values.length; slot++) {
            if (values[slot] instanceof Members members) {
                values[slot] = members.map(UnaryOperator.identity());
            }
        }
        originals = other.originals == null ? null : other.originals.clone();
        unread = other.unread == null ? null : (BitSet) other.unread.clone();
        state = other.state;
        foundBy = other.foundBy;
    }

    /** Replaces each related row, current or original, by what the function gives. */
    public final void mapRelated(UnaryOperator<Row> mapper) {
        for (int slot = model.fields().size(); slot < values.length; slot++) {
            Object value = values[slot];
            values[slot] = value instanceof Row row
                    ? mapper.apply(row)
                    : value instanceof Members members ? members.map(mapper) : value;
            if (value instanceof Doomed doomed) {
                values[slot] = new Doomed(mapper.apply(doomed.row()));
            }
            if (originals != null && originals[slot] instanceof Row row) {
                originals[slot] = mapper.apply(row);
            }
        }
    }

    static @Nullable Object unwrap(@Nullable Object slot) {
        return slot == NULL ? null : slot;
    }
}
