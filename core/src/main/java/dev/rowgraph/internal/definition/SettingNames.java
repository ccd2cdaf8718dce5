package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeDraft;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Finds what a property names. Letter case, {@code _} and {@code -} need not match, since the environment loses them. */
final class SettingNames {
    private SettingNames() {}

    static <T> Optional<T> find(String name, Collection<T> items, Function<T, String> nameOf) {
        List<T> alike = items.stream()
                .filter(item -> relaxed(nameOf.apply(item)).equals(relaxed(name)))
                .toList();
        return alike.stream()
                .filter(item -> alike.size() == 1 || nameOf.apply(item).equals(name))
                .findFirst();
    }

    private static String relaxed(String name) {
        return name.strip().replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    /** By its name, or else by its table's. */
    static Optional<TypeDraft> findType(DomainDraft domain, String name) {
        return find(name, domain.types, type -> type.name)
                .or(() -> find(name, domain.types, type -> type.table.name()));
    }

    static TypeDraft type(DomainDraft domain, String name) {
        return findType(domain, name)
                .orElseThrow(() -> new Mismatch("There is no type '" + name + "'."
                        + Suggestions.hint(
                                name,
                                domain.types.stream().map(type -> type.name).toList())));
    }

    /** By its name, or else by its column's. */
    static FieldDraft field(TypeDraft type, String name) {
        return find(name, type.fields, field -> field.name)
                .or(() -> find(
                        name,
                        type.fields,
                        field -> field.origin instanceof Origin.Stored stored
                                ? stored.column().name()
                                : field.name))
                .orElseGet(() -> Drafts.field(type, name));
    }

    /** As {@link #field}, for one that is stored. */
    static FieldDraft column(TypeDraft type, String name) {
        FieldDraft field = field(type, name);
        Mismatch.unless(field.column() != null, "'" + field.name + "' is no column.");
        return field;
    }

    /** Fails unless the name can stand in URLs and JSON, and nothing else has it. */
    static String free(String name, Collection<String> taken) {
        try {
            DefinitionBuilder.requireName(name, false);
        } catch (IllegalArgumentException unusable) {
            throw new Mismatch(unusable.getMessage() + ".");
        }
        Mismatch.unless(!taken.contains(name), "The name '" + name + "' is taken.");
        return name;
    }
}
