package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeDraft;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the discovered type of each definition, and gives it its declared name. */
final class TypeBinder {
    private TypeBinder() {}

    /** @param byName whether to pass over the declared table, as a server that has renamed its types has done that */
    static List<Subject> bind(Drafts drafts, List<Definition> definitions, boolean byName, Mismatches mismatches) {
        DomainDraft domain = drafts.domain();
        Drafts discovered = new Drafts(domain, true);
        Map<TypeDraft, Definition> bound = new LinkedHashMap<>();
        for (Definition definition : definitions) {
            mismatches.attempt(definition.type(), () -> {
                String table = byName ? null : definition.table();
                TypeDraft type = table == null ? discovered.type(definition.type()) : ofTable(domain, table);
                Definition other = bound.putIfAbsent(type, definition);
                if (other != null) {
                    throw new Mismatch("The table " + type.table.name() + " belongs to " + other.type()
                            + ". A second type over it needs a query.");
                }
            });
        }
        if (!drafts.discovery()) {
            domain.retain(type -> type.configured || bound.containsKey(type));
        }
        while (bound.values()
                .removeIf(definition -> clashes(definition, domain, Set.copyOf(bound.keySet()), mismatches))) {
            // One that is left out keeps its discovered name, which may clash in turn.
        }
        bound.forEach((type, definition) -> type.name = definition.type().name());
        return bound.entrySet().stream()
                .map(entry -> new Subject(entry.getValue(), entry.getKey()))
                .toList();
    }

    private static boolean clashes(
            Definition definition, DomainDraft domain, Set<TypeDraft> bound, Mismatches mismatches) {
        Optional<TypeDraft> other = domain.types.stream()
                .filter(type -> type.name.equals(definition.type().name()) && !bound.contains(type))
                .findFirst();
        other.ifPresent(type -> mismatches.add(
                definition.type(), "The table " + type.table.name() + " has this name already. Rename one of them."));
        return other.isPresent();
    }

    static TypeDraft ofTable(DomainDraft domain, String name) {
        return Drafts.spelled(name, domain.types, type -> type.table.name())
                .or(() -> Drafts.spelled(name, domain.types, TypeBinder::qualifiedName))
                .orElseThrow(() -> new Mismatch("There is no table '" + name + "'."
                        + Suggestions.hint(
                                name,
                                domain.types.stream()
                                        .map(type -> name.contains(".") ? qualifiedName(type) : type.table.name())
                                        .toList())));
    }

    private static String qualifiedName(TypeDraft type) {
        return type.table.schema() + "." + type.table.name();
    }
}
