package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a client has sent, for one attempt at a write. A write changes them, so an operation holds a supplier
 * that makes them anew.
 *
 * @param expected the values that stored rows must still have
 * @param patches the values of stored rows that are made from the stored ones
 * @param violations those found so far, to which an operation may add
 * @param pointers gives the place of each row in what was sent
 * @param keepsKeys whether new rows keep their values for the columns that the database always generates
 */
public record Input(
        List<Row> roots,
        Map<Row, Map<Field, @Nullable Object>> expected,
        Map<Row, Map<Field, UnaryOperator<@Nullable Object>>> patches,
        List<Violation> violations,
        Supplier<Map<Entity, String>> pointers,
        boolean keepsKeys) {

    /** Rows with nothing but their values. */
    public static Input of(List<Row> roots) {
        return new Input(roots, Map.of(), Map.of(), new ArrayList<>(), Map::of, false);
    }

    public Input keepingKeys(boolean keeps) {
        return new Input(roots, expected, patches, violations, pointers, keeps);
    }

    /** Reads the first input now, before a connection is taken, and another for each further attempt. */
    static <R> Supplier<R> forEachAttempt(Supplier<Input> source, Function<Input, R> attempt) {
        Deque<Input> unused = new ArrayDeque<>(List.of(source.get()));
        return () -> attempt.apply(unused.isEmpty() ? source.get() : unused.pop());
    }

    /** Notes a violation at a field of the only root. */
    void reject(Field field, String code, String message) {
        violations.add(Violations.of(code, message).at(null, "/" + field.name().replace('.', '/')));
    }

    /** Writes rows that hold this input, and says in the violations where in it they are. */
    void write(Caller caller, Mode mode, List<Row> rows, List<Field> upsertKey, boolean replace) {
        try {
            caller.store.write(new WriteRequest(
                    mode,
                    rows,
                    upsertKey,
                    Set.of(),
                    new WriteRequest.Body(replace, keepsKeys, expected, patches, violations)));
        } catch (ValidationException invalid) {
            Map<Entity, String> places = pointers.get();
            throw new ValidationException(
                    invalid.violations().stream()
                            .map(violation -> violation
                                    .entity()
                                    .filter(places::containsKey)
                                    .map(row -> violation.at(row, requireNonNull(places.get(row))))
                                    .orElse(violation))
                            .toList(),
                    invalid.getCause());
        }
    }
}
