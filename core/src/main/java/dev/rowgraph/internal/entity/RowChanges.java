package dev.rowgraph.internal.entity;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What has changed in a row, and the ways back and forward. */
final class RowChanges {
    private RowChanges() {}

    static boolean modified(Row row) {
        for (Field field : row.model.fields()) {
            if (row.differsFromOriginal(field) && modified(row, field)) {
                return true;
            }
        }
        return row.model.links().stream().anyMatch(link -> modified(row, link));
    }

    static boolean modified(Row row, Member member) {
        if (member instanceof Link link) {
            return modified(row, link);
        }
        Field field = (Field) member;
        if (field.origin() instanceof Origin.Transient marker) {
            return marker.modifies() && row.differsFromOriginal(field);
        } else if (field.isEmbedded()) {
            return field.leaves().stream().anyMatch(leaf -> modified(row, leaf));
        }
        return row.differsFromOriginal(field) && (row.exists() ? field.updatable() : field.insertable());
    }

    private static boolean modified(Row row, Link link) {
        if (link.toMany()) {
            Members members = row.members(link);
            return members != null && members.changed() && row.exists();
        } else if (!link.owning()) {
            return row.exists() ? row.awaitsWrite(link) : row.differsFromOriginal(link);
        }
        Row parent = row.related(link);
        boolean newParent = parent != null
                && parent.values(link.targetFields()) == null
                && (row.exists() ? row.awaitsWrite(link) : row.differsFromOriginal(link));
        return newParent || link.sourceFields().stream().anyMatch(column -> modified(row, column));
    }

    static void revert(Row row, Member member) {
        if (member instanceof Field field) {
            for (Field leaf : field.leaves()) {
                if (row.differsFromOriginal(leaf)) {
                    row.change(leaf, row.originalValue(leaf));
                    References.dropStale(row, leaf, null);
                }
            }
        } else if (member instanceof Link link && !link.toMany()) {
            References.revert(row, link);
        } else if (member instanceof Link link) {
            replaceMembers(row, link, members -> row.exists() ? members.reverted() : members);
        }
    }

    static void accept(Row row, Member member) {
        if (member instanceof Field field) {
            field.leaves().forEach(row::settle);
        } else if (member instanceof Link link && !link.toMany()) {
            row.settle(link);
            if (link.owning()) {
                link.sourceFields().forEach(row::settle);
            }
        } else if (member instanceof Link link) {
            replaceMembers(row, link, members -> members.accepted(each -> true));
        }
    }

    private static void replaceMembers(Row row, Link link, Function<Members, @Nullable Members> replacement) {
        Members members = row.members(link);
        row.values[link.slot()] = members == null ? null : replacement.apply(members);
    }

    /** The previous values of what differs between the two states of a row. */
    static Map<Attribute<?>, @Nullable Object> differences(Row before, Row after) {
        Map<Attribute<?>, @Nullable Object> previous = new LinkedHashMap<>();
        for (Field field : before.model.fields()) {
            Object old = RowReading.peek(before, field);
            if (!field.same(old, RowReading.peek(after, field)) || before.has(field) != after.has(field)) {
                previous.put(field.handle(), old);
            }
        }
        for (Link link : before.model.links()) {
            Object old = RowReading.peek(before, link);
            Object now = RowReading.peek(after, link);
            if (link.toMany() ? !Objects.equals(old, now) : old != now) {
                previous.put(link.handle(), old);
            }
        }
        return Collections.unmodifiableMap(previous);
    }
}
