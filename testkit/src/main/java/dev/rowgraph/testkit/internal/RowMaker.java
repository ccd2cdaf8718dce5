package dev.rowgraph.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.springframework.dao.DataIntegrityViolationException;

/** Inserts and changes rows with values that are made up, and tries others where the database refuses them. */
public final class RowMaker {
    private static final int TRIES = 4;
    private static final int EXAMPLES = 20;

    /** Where an attempt takes its values from, in the order in which they are tried. */
    private enum Effort {
        EVERY_COLUMN,
        NEEDED_COLUMNS,
        STORED_EXAMPLE
    }

    /** @param given the row as it was before the write */
    public record Written(Row entity, Row given) {}

    private final EntityStore store;
    private final Supplies supplies;
    private final RandomValues values;
    private final Parents parents;

    public RowMaker(EntityStore store, Supplies supplies, Random random) {
        this.store = store;
        this.supplies = supplies;
        values = new RandomValues(random);
        parents = new Parents(store, this);
    }

    public Written insert(TypeModel type) {
        if (type.readOnly()) {
            throw new IllegalStateException("Cannot make a row of " + type + ": it is read-only.");
        }
        return insert(start(type, Map.of()));
    }

    /** A row with what is supplied, the pinned values, and its references. */
    Row start(TypeModel type, Map<Field, Object> pinned) {
        Row row = (Row) store.domain().entity(type.type()).asNew().build();
        supplies.applyTo(row, member -> true);
        pinned.forEach((field, value) -> Supplies.set(row, field, value));
        parents.connect(row);
        return row;
    }

    Written insert(Row row) {
        List<Field> open = openColumns(row);
        DataIntegrityViolationException refusal = null;
        for (Effort effort : Effort.values()) {
            List<Entity> examples = effort == Effort.STORED_EXAMPLE ? examples(row.model()) : List.of();
            for (int i = 0; i < TRIES; i++) {
                fill(row, open, effort, examples);
                Row given = row.copy();
                try {
                    store.insert(row);
                    return new Written(row, given);
                } catch (DataIntegrityViolationException refused) {
                    refusal = refused;
                }
            }
        }
        throw new IllegalStateException(
                "Cannot make a row of " + row.model() + ". The last try, with values made up for "
                        + names(open.stream().filter(row::has).toList()) + ", was refused: "
                        + reason(requireNonNull(refusal))
                        + ". Supply what it needs with with(…).",
                refusal);
    }

    /** Gives values to a row that is inserted along with another. */
    void complete(Row row) {
        fill(row, openColumns(row), Effort.NEEDED_COLUMNS, List.of());
    }

    private static List<Field> openColumns(Row row) {
        return row.model().storedFields().stream()
                .filter(field -> field.insertable() && !field.automatic() && !field.isGenerated())
                .filter(field -> !row.has(field) && !row.awaitsParent(field))
                .filter(field -> field.required() || !isReference(field))
                .toList();
    }

    private static boolean isReference(Field field) {
        return field.owner().owningLinks().stream()
                .anyMatch(link -> link.sourceFields().contains(field));
    }

    private void fill(Row row, List<Field> open, Effort effort, List<Entity> examples) {
        Row example = examples.isEmpty() ? null : (Row) values.pick(examples);
        for (Field field : open) {
            boolean needed = field.required() || isReferredTo(field);
            Object value = example != null && !RandomValues.isUnique(field)
                    ? example.value(field)
                    : needed || effort == Effort.EVERY_COLUMN ? values.of(field) : null;
            if (value == null && field.required()) {
                value = storedValue(field);
            }
            if (value == null) {
                row.clear(field);
            } else {
                row.change(field, value);
            }
        }
    }

    private static boolean isReferredTo(Field field) {
        return field.owner().inverseLinks().stream()
                .anyMatch(link -> link.sourceFields().contains(field));
    }

    private List<Entity> examples(TypeModel type) {
        return store.select(Select.from(type.type())
                .attributes(type.storedFields().stream().map(Field::handle).toList())
                .limit(EXAMPLES));
    }

    private Object storedValue(Field field) {
        return examples(field.owner()).stream()
                .map(example -> ((Row) example).value(field))
                .filter(value -> value != null && RowRules.forValue(field, value) == null)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Cannot make a value for " + field + " ("
                        + field.valueClass().getSimpleName() + " in a column of type "
                        + field.sqlType().name() + "), and no stored row has one. Supply it with with(…)."));
    }

    /** Changes every column that it may, or else any one. Empty if the row has nothing to change. */
    Optional<Written> update(Row stored) {
        List<Field> open = stored.model().storedFields().stream()
                .filter(field -> field.updatable() && !field.automatic() && !field.isGenerated())
                .filter(field -> !field.owner().inPrimaryKey(field) && !isReference(field) && !isReferredTo(field))
                .toList();
        List<List<Field>> attempts = new ArrayList<>(Collections.nCopies(TRIES, open));
        open.forEach(field -> attempts.addAll(Collections.nCopies(TRIES, List.of(field))));
        DataIntegrityViolationException refusal = null;
        for (List<Field> changed : attempts) {
            Row row = stored.copy();
            supplies.applyTo(row, member -> member instanceof Field field && changed.containsAll(field.leaves()));
            for (Field field : changed) {
                Object value = supplies.cover(field) ? null : values.of(field);
                if (value != null) {
                    row.change(field, value);
                }
            }
            try {
                if (row.modified()) {
                    Row given = row.copy();
                    store.update(row);
                    return Optional.of(new Written(row, given));
                }
            } catch (DataIntegrityViolationException refused) {
                refusal = refused;
            }
        }
        if (refusal != null) {
            throw new IllegalStateException(
                    "Every change of " + names(open) + " was refused, the last with: " + reason(refusal)
                            + ". Supply values with with(…) or withEach(…).",
                    refusal);
        }
        return Optional.empty();
    }

    private static List<String> names(List<Field> fields) {
        return fields.stream().map(Field::name).toList();
    }

    /** With the database's own words, which name the constraint. */
    private static String reason(DataIntegrityViolationException refusal) {
        Throwable cause = refusal.getMostSpecificCause();
        return refusal.getMessage()
                + (cause == refusal
                        ? ""
                        : " ("
                                + String.valueOf(cause.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("") + ")");
    }
}
