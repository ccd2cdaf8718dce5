package dev.rowgraph.testkit.internal;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Relation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.query.Select;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The life of one row: inserted, read, updated, read again and deleted. */
public final class RoundTrip implements Runnable {
    private static final int ROWS_OF_A_VIEW = 10;

    private final EntityStore store;
    private final RowMaker maker;
    private final TypeModel type;
    private String step = "reading";

    public RoundTrip(EntityStore store, RowMaker maker, TypeModel type) {
        this.store = store;
        this.maker = maker;
        this.type = type;
    }

    @Override
    public void run() {
        try {
            if (type.readOnly()) {
                read(Select.from(type.type()).limit(ROWS_OF_A_VIEW));
            } else {
                writeAndRead();
            }
        } catch (RuntimeException failure) {
            throw new AssertionError(
                    type + ", " + step + ": " + (failure.getMessage() == null ? failure : failure.getMessage()),
                    failure);
        }
    }

    private void writeAndRead() {
        step = "inserting";
        RowMaker.Written inserted = maker.insert(type);
        step = "reading";
        Row stored = readBack(inserted);
        step = "updating";
        Row updated = maker.update(stored).map(this::readBack).orElse(stored);
        step = "deleting";
        // Whatever refers to a new row is new too: the rest of its cycle, or the work of a trigger or listener.
        store.delete(
                updated,
                type.inverseLinks().stream()
                        .filter(link -> link.listed() && !link.targetModel().readOnly())
                        .map(Link::handle)
                        .toArray(Relation<?>[]::new));
        if (store.exists(Select.byKey(updated.key()))) {
            throw new IllegalStateException("The row is still there.");
        }
    }

    private Row readBack(RowMaker.Written written) {
        List<Entity> found = read(Select.byKey(written.entity().key()));
        if (found.isEmpty()) {
            throw new IllegalStateException(
                    "The row cannot be found by its key " + written.entity().key() + ".");
        }
        Row stored = (Row) found.get(0);
        for (Field field : type.storedFields()) {
            compare(field, written.entity(), stored);
            // The write reads converted values back, which would hide a converter whose two directions disagree.
            if (field.isConverted() && !field.automatic() && !type.table().reactsToInserts()) {
                compare(field, written.given(), stored);
            }
        }
        return stored;
    }

    private static void compare(Field field, Row expected, Row stored) {
        if (expected.has(field)
                && !Values.same(field.sqlType(), columnValue(field, expected), columnValue(field, stored))) {
            throw new IllegalStateException(
                    field + " went in as " + expected.value(field) + " and came back as " + stored.value(field) + ".");
        }
    }

    private static @Nullable Object columnValue(Field field, Row row) {
        Object value = row.value(field);
        return value == null ? null : field.toStored(value);
    }

    /** Runs the SQL of every attribute and relation, and the code of every converter, record and derived attribute. */
    private List<Entity> read(Select rows) {
        List<Attribute<?>> attributes = type.attributes().stream()
                .<Attribute<?>>map(AttributeInfo::attribute)
                .toList();
        Select select = rows.attributes(attributes);
        for (Link link : type.links()) {
            select = select.include(link.handle(), related -> link.toMany() ? related.limit(1) : related);
        }
        List<Entity> found = store.select(select);
        for (Entity row : found) {
            for (Attribute<?> attribute : attributes) {
                try {
                    row.get(attribute);
                } catch (RuntimeException failure) {
                    throw new IllegalStateException(attribute + " cannot be read: " + failure, failure);
                }
            }
        }
        return found;
    }
}
