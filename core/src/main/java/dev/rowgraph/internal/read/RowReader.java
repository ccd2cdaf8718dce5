package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.entity.ComputedSlots;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Footprint;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads rows of one type from a result, by column index and with readers that are chosen once. */
public final class RowReader {
    /** A row without its values, and its entries in the lists and maps of a read. */
    private static final int ROW_BYTES = 128;

    private final TypeModel type;
    private final Field[] fields;
    private final int[] columns;
    private final ValueReader[] readers;
    private final int[] slotOfField;
    private final ComputedSlots layout;
    private final boolean converts;

    /** The fields are the result's columns from this one on. */
    public RowReader(Dialect dialect, TypeModel type, List<Field> fields, int firstColumn) {
        this(
                dialect,
                type,
                fields,
                IntStream.range(firstColumn, firstColumn + fields.size()).toArray());
    }

    RowReader(Dialect dialect, TypeModel type, List<Field> fields, int[] columns) {
        this.type = type;
        this.fields = fields.toArray(Field[]::new);
        this.columns = columns;
        readers = new ValueReader[columns.length];
        slotOfField = new int[columns.length];
        layout = new ComputedSlots(type, fields);
        boolean anyConverted = false;
        for (int i = 0; i < readers.length; i++) {
            readers[i] = dialect.values().reader(this.fields[i].sqlType());
            slotOfField[i] = this.fields[i].slot();
            anyConverted |= this.fields[i].isConverted();
        }
        converts = anyConverted;
    }

    /** Gives the row at a result's current position. */
    @FunctionalInterface
    interface Source {
        Row read(ResultSet result) throws SQLException;
    }

    /** @param kept whether the rows are needed after the next has been read; if not, they are all one buffer */
    Source source(boolean kept) {
        if (kept) {
            return this::read;
        }
        @Nullable Object[] slots = layout.newSlots();
        Row buffer = new Row(type, slots);
        return result -> {
            fill(result, slots, 0);
            return buffer;
        };
    }

    public Row read(ResultSet result) throws SQLException {
        return complete(result, layout.newSlots(), 0);
    }

    /** Tells the meter of a row that this reader has read and that stays in memory. */
    public Row keep(Row row, Meter meter) {
        if (meter != Meter.NONE) {
            long bytes = footprint(row);
            meter.pass(bytes);
            meter.keep(bytes);
        }
        return row;
    }

    /** Tells the meter of a row that is dropped before the next is read. */
    void pass(Row row, Meter meter) {
        if (meter != Meter.NONE) {
            meter.pass(footprint(row));
        }
    }

    private long footprint(Row row) {
        long bytes = ROW_BYTES + (long) Integer.BYTES * layout.length();
        for (Field field : fields) {
            bytes += Footprint.of(row.value(field));
        }
        return bytes;
    }

    /** The values of the primary key, which comes first; null for the missing row of an outer join. */
    Object @Nullable [] readKey(ResultSet result) throws SQLException {
        Object[] key = new Object[type.key().size()];
        boolean present = false;
        for (int i = 0; i < key.length; i++) {
            key[i] = slotValue(result, i);
            present |= key[i] != Slots.NULL;
        }
        return present ? key : null;
    }

    /** The row whose key has been read. */
    Row read(ResultSet result, Object[] key) throws SQLException {
        @Nullable Object[] slots = layout.newSlots();
        for (int i = 0; i < key.length; i++) {
            slots[slotOfField[i]] = key[i];
        }
        return complete(result, slots, key.length);
    }

    private Row complete(ResultSet result, @Nullable Object[] slots, int from) throws SQLException {
        fill(result, slots, from);
        return new Row(type, slots);
    }

    private void fill(ResultSet result, @Nullable Object[] slots, int from) throws SQLException {
        for (int i = from; i < fields.length; i++) {
            slots[slotOfField[i]] = slotValue(result, i);
        }
    }

    private Object slotValue(ResultSet result, int index) throws SQLException {
        Object stored = readers[index].read(result, columns[index]);
        if (stored == null) {
            return Slots.NULL;
        }
        return converts && fields[index].isConverted()
                ? requireNonNullElse(fields[index].fromStored(stored), Slots.NULL)
                : stored;
    }
}
