package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.JunctionDraft;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a soft foreign key where a column's name and type point at exactly one table's key. */
final class InferredReferences {
    private static final String ID = "id";

    private final DomainDraft draft;
    private final Set<FieldDraft> settled;

    /** The tables by their names without separators, in the singular and as they are. */
    private final Map<String, Set<TypeDraft>> byName = new HashMap<>();

    /** The same without their first word, such as the {@code wp} of {@code wp_users}. */
    private final Map<String, Set<TypeDraft>> byNameAfterPrefix = new HashMap<>();

    private final List<ReferenceDraft> found = new ArrayList<>();

    /** @param settled the columns to leave alone */
    InferredReferences(DomainDraft draft, Set<FieldDraft> settled) {
        this.draft = draft;
        this.settled = settled;
        List<TypeDraft> tables = draft.types.stream()
                .filter(type -> !type.table.view() && !words(type).isEmpty())
                .toList();
        tables.forEach(table -> index(byName, words(table), table));
        for (TypeDraft table : tables) {
            List<String> words = words(table);
            // The first word of order_items is no prefix where there are orders.
            if (words.size() > 1 && !byName.containsKey(words.get(0))) {
                index(byNameAfterPrefix, words.subList(1, words.size()), table);
            }
        }
    }

    private static List<String> words(TypeDraft type) {
        return Names.words(type.table.name());
    }

    private static List<String> words(FieldDraft field) {
        return Names.words(requireNonNull(field.column()).name());
    }

    private static void index(Map<String, Set<TypeDraft>> index, List<String> words, TypeDraft table) {
        for (List<String> form : List.of(words, Names.singular(words))) {
            index.computeIfAbsent(String.join("", form), name -> new LinkedHashSet<>())
                    .add(table);
        }
    }

    void addTo(Predicate<TypeDraft> children) {
        Set<FieldDraft> referring = new HashSet<>(settled);
        draft.references.forEach(reference -> referring.addAll(reference.columns));
        for (TypeDraft child : draft.types.stream().filter(children).toList()) {
            List<FieldDraft> columns = child.fields.stream()
                    .filter(field -> field.column() != null && !words(field).isEmpty())
                    .toList();
            for (FieldDraft column : columns) {
                TypeDraft parent = referring.contains(column) || isGenerated(column) || isPolymorphic(column, columns)
                        ? null
                        : parent(child, column, columns);
                if (parent != null && !parent.primaryKey.contains(column)) {
                    ReferenceDraft reference =
                            new ReferenceDraft(child, List.of(column), parent, parent.primaryKey).optional();
                    draft.references.add(reference);
                    found.add(reference);
                }
            }
        }
    }

    private static boolean isGenerated(FieldDraft field) {
        TableColumn column = requireNonNull(field.column());
        return column.identity() != TableColumn.Identity.NONE || column.nextValueSql() != null;
    }

    /** Beside a text {@code parent_type}, a {@code parent_id} refers to another table in each row. */
    private static boolean isPolymorphic(FieldDraft column, List<FieldDraft> columns) {
        String name = String.join("", words(column));
        return name.endsWith(ID)
                && columns.stream()
                        .anyMatch(other -> other.valueClass == String.class
                                && String.join("", words(other))
                                        .equals(name.substring(0, name.length() - ID.length()) + "type"));
    }

    private @Nullable TypeDraft parent(TypeDraft child, FieldDraft column, List<FieldDraft> columns) {
        List<String> words = words(column);
        Set<TypeDraft> named = named(child, words);
        long withPrefix = columns.stream()
                .filter(other -> words(other).get(0).equals(words.get(0)))
                .count();
        if (named.isEmpty() && words.size() > 1 && 2 * withPrefix > columns.size() && withPrefix > 1) {
            // Most of the table's columns start alike, as rev_id, rev_page and rev_actor do.
            named = named(child, words.subList(1, words.size()));
        }
        List<TypeDraft> fitting =
                named.stream().filter(parent -> fits(column, parent)).toList();
        List<TypeDraft> near = fitting.stream()
                .filter(parent -> parent.table.schema().equals(child.table.schema()))
                .toList();
        return near.size() == 1 ? near.get(0) : fitting.size() == 1 ? fitting.get(0) : null;
    }

    private Set<TypeDraft> named(TypeDraft child, List<String> words) {
        String name = String.join("", words);
        boolean saysId = name.endsWith(ID) && !byName.containsKey(name);
        String stem = saysId ? name.substring(0, name.length() - ID.length()) : name;
        Set<TypeDraft> named = new LinkedHashSet<>(byName.getOrDefault(stem, Set.of()));
        if (named.isEmpty()) {
            // A bare name such as position is too weak a sign for job_positions, unless both tables have the prefix.
            byNameAfterPrefix.getOrDefault(stem, Set.of()).stream()
                    .filter(parent ->
                            saysId || words(child).indexOf(words(parent).get(0)) == 0)
                    .forEach(named::add);
        }
        if (!saysId) {
            // A number that is named in the plural, such as comments, counts rows.
            named.removeIf(parent -> !Names.singular(words).equals(words));
        }
        return named.isEmpty() && stem.equals("parent") ? Set.of(child) : named;
    }

    private static boolean fits(FieldDraft column, TypeDraft parent) {
        if (parent.primaryKey.size() != 1) {
            return false;
        }
        SqlType own = requireNonNull(column.column()).type();
        SqlType key = requireNonNull(parent.primaryKey.get(0).column()).type();
        return key.isWholeNumber()
                ? own.isWholeNumber() && column.valueClass != Boolean.class
                : own.valueType() == key.valueType()
                        && own.traits().contains(SqlType.Trait.OPAQUE)
                                == key.traits().contains(SqlType.Trait.OPAQUE);
    }

    /** What has been inferred, as the properties that would declare it. */
    List<String> asProperties() {
        return found.stream()
                .map(reference -> "rowgraph.types." + reference.child.name + ".references."
                        + reference.columns.get(0).name + "=" + reference.parent.name)
                .toList();
    }

    /** Adds the junctions that soft foreign keys from properties or from inference make. */
    static void addJunctions(DomainDraft draft) {
        Map<TypeDraft, List<ReferenceDraft>> byChild = draft.references.stream()
                .filter(reference -> !reference.toOne.inherited)
                .collect(Collectors.groupingBy(reference -> reference.child, LinkedHashMap::new, Collectors.toList()));
        byChild.forEach((child, references) -> {
            if (references.size() == 2
                    && !child.table.view()
                    && references.stream().anyMatch(reference -> reference.toOne.optional)
                    && SchemaDrafts.isJunction(child, references)) {
                JunctionDraft junction = JunctionDraft.manyToMany(references.get(0), references.get(1));
                junction.forward().optional = true;
                junction.backward().optional = true;
                draft.junctions.add(junction);
            }
        });
    }
}
