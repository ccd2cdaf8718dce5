package dev.rowgraph.web.internal.json;

import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One object of a body, as the client sent it. */
final class SentRow {
    final TypeModel type;
    final String pointer;

    /** Holds the values, until a reference is resolved to the row that it names. */
    Row row;

    /** For a to-one, the list has one object, or none for null. */
    Map<Link, List<SentRow>> relations = Map.of();

    /** For each collection that is replaced, whether its other members are to be unlinked or deleted. */
    Map<Link, Members.Intent> replaced = Map.of();

    Map<Field, @Nullable Object> original = Map.of();

    /** What to merge into the json columns of a stored row. */
    Map<Field, UnaryOperator<@Nullable Object>> patches = Map.of();

    @Nullable
    String id;

    @Nullable
    String ref;

    /** To unlink or to delete; null for a row that stays. */
    Members.@Nullable Intent removal;

    SentRow(TypeModel type, String pointer) {
        this.type = type;
        this.pointer = pointer;
        row = new Row(type);
    }

    /** A patch also gives the value for a row that turns out to be new. */
    void put(Field field, @Nullable Object value) {
        if (value instanceof MergePatch patch) {
            patches = patches.isEmpty() ? new LinkedHashMap<>(4) : patches;
            patches.put(field, patch);
        }
        row.put(field, value instanceof MergePatch patch ? patch.apply(null) : value);
    }

    /** Whether it has relations or any of the {@code @} members. */
    boolean hasMoreThanValues() {
        return !relations.isEmpty()
                || !original.isEmpty()
                || id != null
                || ref != null
                || row.state() == Slots.State.NEW;
    }
}
