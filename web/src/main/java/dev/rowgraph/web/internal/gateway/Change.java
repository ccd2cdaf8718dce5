package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Merges a graph into a row.
 *
 * @param replace whether absent columns are reset, and a missing row is created if its key is not a generated one
 */
public record Change(
        Resource resource,
        boolean replace,
        Precondition precondition,
        Supplier<Input> input,
        @Nullable Select readBack) implements ApiOperation<Written> {
    public static boolean mayCreate(Caller caller, TypeModel type) {
        return caller.schema().allows(type, Action.INSERT) && hasNaturalKey(type);
    }

    private static boolean hasNaturalKey(TypeModel type) {
        return type.key().stream().noneMatch(Field::isGenerated);
    }

    @Override
    public Supplier<Written> prepare(Caller caller) {
        return Input.forEachAttempt(input, sent -> write(caller, sent, resource.lock(caller)));
    }

    private Written write(Caller caller, Input sent, @Nullable Row current) {
        if (current == null && !(replace && (hasNaturalKey(resource.type()) || precondition.oneOf() != null))) {
            throw resource.notFound();
        }
        precondition.requireForWrite(caller, current);
        identify(sent, current);
        try {
            sent.write(caller, Mode.SAVE, sent.roots(), List.of(), replace);
        } catch (DuplicateException duplicate) {
            // A missing row cannot be locked, so a rival may have created it. This operation then comes second.
            Row rival = current == null ? resource.lock(caller) : null;
            if (rival != null) {
                return write(caller, sent, rival);
            }
            boolean createOnly = current == null && precondition.noneOf() != null;
            throw createOnly && duplicate.columns().equals(resource.type().primaryKey())
                    ? Precondition.rowExists()
                    : duplicate;
        }
        return Written.of(caller, current == null, sent.roots(), readBack);
    }

    /** Gives the sent row the addressed key. The stored key may be spelled otherwise, if the database allows that. */
    private void identify(Input sent, @Nullable Row current) {
        Row row = sent.roots().get(0);
        List<Field> key = resource.type().key();
        for (int i = 0; i < key.size(); i++) {
            Field field = key.get(i);
            Object addressed = resource.requireKey().tuple()[i];
            Object stored = current == null ? addressed : current.value(field);
            if (row.has(field) && !field.same(row.value(field), addressed) && !field.same(row.value(field), stored)) {
                sent.reject(field, "contradiction", "differs from the key in the URL");
            }
            row.put(field, stored);
        }
        row.state(current == null ? Slots.State.NEW : Slots.State.UNKNOWN);
    }

    @Override
    public boolean needsTransaction() {
        return true;
    }
}
