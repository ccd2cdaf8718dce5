package dev.rowgraph.web.internal.json;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.NamedRows;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Resolves a body's references, and joins its rows by the relations that were sent. */
final class RowLinker {
    private final SentGraph graph;
    private final CallerSchema schema;
    private final NamedRows named;
    private final Set<SentRow> unresolved = new HashSet<>();

    RowLinker(SentGraph graph, Caller caller) {
        this.graph = graph;
        schema = caller.schema();
        named = caller.named();
    }

    void link(List<SentRow> all, List<SentRow> roots) {
        for (SentRow sent : all) {
            if (sent.id != null && sent.ref == null && !named.name(sent.id, sent.row)) {
                graph.reject(sent.pointer + "/@id", "contradiction", "is already the name of another object");
            } else if (sent.removal != null && sent.row.state() == Slots.State.NEW) {
                graph.reject(sent.pointer + "/@new", "contradiction", "cannot be said of a member that is taken out");
            }
        }
        all.stream().filter(sent -> sent.ref != null).forEach(this::resolve);
        roots.stream()
                .filter(sent -> sent.ref != null)
                .forEach(sent ->
                        graph.reject(sent.pointer + "/@ref", "misplaced", "is allowed only in a nested object"));
        if (!unresolved.isEmpty() || roots.stream().anyMatch(sent -> sent.ref != null)) {
            // Stop here, since a missing row would cause further violations that only mislead.
            graph.throwIfInvalid();
        }
        all.forEach(sent -> sent.relations.forEach((link, related) -> link(sent, link, related)));
    }

    private void resolve(SentRow sent) {
        String id = requireNonNull(sent.ref);
        Row row = named.find(id);
        boolean alone = sent.id == null
                && sent.relations.isEmpty()
                && sent.original.isEmpty()
                && sent.row.state() != Slots.State.NEW
                && sent.row.foundBy() == null
                && schema.fields(sent.type).stream().noneMatch(sent.row::has);
        if (row != null && row.model() == sent.type && alone) {
            sent.row = row;
            return;
        }
        unresolved.add(sent);
        graph.reject(
                sent.pointer + "/@ref",
                "reference",
                row == null
                        ? "names no object: nothing has the @id " + ApiException.quote(id)
                        : alone
                                ? "names an object of " + row.model() + ", but one of " + sent.type + " is needed"
                                : "must stand alone in its object");
    }

    private void link(SentRow sent, Link link, List<SentRow> related) {
        if (link.toMany()) {
            Members members = sent.row.membersOf(link);
            related.stream()
                    .filter(member -> member.removal != null)
                    .forEach(member -> members.takeOut(member.row, requireNonNull(member.removal)));
            related.stream().filter(member -> member.removal == null).forEach(member -> members.add(member.row));
            Optional.ofNullable(sent.replaced.get(link)).ifPresent(members::takeOutOthers);
        } else if (related.isEmpty() && link.owning()) {
            clear(sent, link);
        } else {
            // The writer copies the key, and refuses a column that disagrees with it.
            sent.row.put(link, related.isEmpty() ? null : related.get(0).row);
        }
    }

    private void clear(SentRow sent, Link link) {
        Row row = sent.row;
        if (link.sourceFields().stream().anyMatch(field -> row.has(field) && row.value(field) == null)) {
            return;
        }
        List<Field> clearable = clearable(link);
        Field given = clearable.stream().filter(row::has).findFirst().orElse(null);
        // A read gives a foreign key beside a null to-one if its row is hidden or gone. That may be sent back.

        if (given == null) {
            clearable.forEach(field -> row.put(field, null));
        } else if (!schema.mayDangle(link)) {
            graph.reject(
                    sent.pointer + "/" + given.name().replace('.', '/'),
                    "contradiction",
                    "disagrees with " + link.name() + ", which is null");
        }
    }

    /** The columns to set to null. Of a composite key, those that are required or shared with another key stay. */
    private static List<Field> clearable(Link link) {
        TypeModel type = link.owner();
        List<Field> columns = link.sourceFields();
        List<Predicate<Field>> preferences = List.of(
                link::writes,
                field -> !type.inPrimaryKey(field),
                Field::nullable,
                field -> type.owningLinks().stream()
                        .noneMatch(
                                other -> other != link && other.sourceFields().contains(field)));
        for (Predicate<Field> preference : preferences) {
            List<Field> preferred = columns.stream().filter(preference).toList();
            columns = preferred.isEmpty() ? columns : preferred;
        }
        return columns;
    }
}
