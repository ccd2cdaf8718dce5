package dev.rowgraph.internal.discovery;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Privilege;
import dev.rowgraph.internal.schema.TableName;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits a draft to what the database's user may do. */
final class GrantedColumns {
    private GrantedColumns() {}

    /** A column that may not be read becomes lazy, so that a read which does not name it works. */
    static void apply(DomainDraft draft, Map<TableName, Grants> grants) {
        for (TypeDraft type : draft.types) {
            type.grants = grants.getOrDefault(type.table.id(), Grants.ALL);
            if (type.grants.onTable().contains(Privilege.SELECT)) {
                type.fields.forEach(field -> field.lazy |= !isReadable(type, field));
            }
        }
    }

    private static boolean isReadable(TypeDraft type, FieldDraft field) {
        if (field.origin instanceof Origin.Computed computed) {
            return type.fields.stream()
                    .filter(other -> computed.expression().attributes().contains(other.name))
                    .allMatch(other -> isReadable(type, other));
        }
        return !(field.origin instanceof Origin.Stored stored)
                || type.grants.allow(Privilege.SELECT, stored.column().name());
    }

    /** One line for the log; null if everything is granted. */
    static @Nullable String summary(DomainDraft draft) {
        String limited = draft.types.stream()
                .filter(type -> !type.grants.equals(Grants.ALL))
                .map(GrantedColumns::summary)
                .collect(joining("; "));
        return limited.isEmpty()
                ? null
                : "The HTTP API offers only what the database grants its user, unless rowgraph.discovery.grants is false. "
                        + limited;
    }

    private static String summary(TypeDraft type) {
        String granted = type.grants.onTable().stream()
                .sorted()
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .collect(joining(", "));
        return type.name + ": " + (granted.isEmpty() ? "nothing" : granted)
                + (type.grants.byColumn().isEmpty() ? "" : " (less on some columns)");
    }
}
