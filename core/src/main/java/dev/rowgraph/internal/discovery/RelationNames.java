package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.JunctionDraft;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.RelationDraft;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names every relation that no definition has named. These names end up in URLs and code, so the rules never change. */
final class RelationNames {
    private static final List<String> ID = List.of("id");

    /** A word such as {@code hostid}. */
    private static final Pattern JOINED_ID = Pattern.compile("(?!uuid|guid).{2,}id");

    /** The name that a relation wants. The suffix is appended if the name clashes with another. */
    private record Claim(RelationDraft relation, String name, String suffix, boolean direct) {}

    /** @param role the words of the name, without {@code Ref} */
    private record ToOneName(String name, List<String> role) {
        static ToOneName of(List<String> words) {
            return new ToOneName(Names.camel(words), words);
        }
    }

    private final boolean natural;
    private final Map<TypeDraft, List<Claim>> claims = new LinkedHashMap<>();

    /** The first words of the names that every table of a schema starts with, by schema. */
    private final Map<String, List<String>> prefixes = new HashMap<>();

    private RelationNames(DomainDraft draft, DiscoveryOptions.Naming naming) {
        natural = naming == DiscoveryOptions.Naming.NATURAL;
        if (natural) {
            draft.types.stream()
                    .filter(type -> !type.table.view())
                    .collect(Collectors.groupingBy(type -> type.table.schema()))
                    .forEach((schema, types) -> prefixes.put(schema, sharedPrefix(types)));
        }
    }

    /** That of the schema, as in {@code crm_client}, and that of the tables, as in {@code wp_posts}. */
    private static List<String> sharedPrefix(List<TypeDraft> types) {
        List<String> schema = Names.words(types.get(0).table.schema());
        List<List<String>> tables =
                types.stream().map(type -> Names.words(type.table.name())).toList();
        boolean ofSchema = types.stream()
                .anyMatch(type -> type.name.equals(Names.type(type.table.schema() + "_" + type.table.name())));
        boolean ofTables = tables.size() > 1
                && tables.stream()
                        .allMatch(words -> words.size() > 1
                                && words.get(0).equals(tables.get(0).get(0)));
        return Stream.concat(
                        ofSchema ? schema.stream() : Stream.empty(),
                        tables.get(0).stream().limit(ofTables ? 1 : 0))
                .toList();
    }

    static void assign(DomainDraft draft, DiscoveryOptions.Naming naming) {
        RelationNames names = new RelationNames(draft, naming);
        draft.references.forEach(names::claimBothDirections);
        for (JunctionDraft junction : draft.junctions) {
            names.claimThrough(junction);
            names.claimThrough(junction.reversed());
        }
        // Relations that exist only by a property come second, and those of views last, so neither takes a name away.
        names.claims.forEach((type, all) -> {
            settle(type, all, relation -> !relation.optional);
            settle(type, all, relation -> !relation.inherited);
            settle(type, all, relation -> true);
        });
    }

    private void claimThrough(JunctionDraft junction) {
        TypeDraft owner = junction.near().parent;
        String suffix = "Via" + Names.capitalized(Names.camel(words(junction.near().child, owner)));
        claim(
                owner,
                new Claim(
                        junction.forward(),
                        Names.plural(toOneName(junction.far()).role()),
                        suffix,
                        false));
    }

    private void claimBothDirections(ReferenceDraft reference) {
        ToOneName toOne = toOneName(reference);
        String suffix = "By"
                + reference.columns.stream()
                        .flatMap(column -> Stream.of(column.name.split("\\.")))
                        .map(Names::capitalized)
                        .collect(joining());
        List<String> parent = words(reference.parent, reference.child);
        List<String> table = reference.tableBehindParent == null ? List.of() : Names.words(reference.tableBehindParent);
        boolean namedAfterParent = isNamedAfter(toOne, parent) || (!table.isEmpty() && isNamedAfter(toOne, table));

        // The table's own relation has the column's name, so the one to its view says which view.
        String view = Names.camel(one(parent));
        String name = table.isEmpty()
                ? toOne.name()
                : namedAfterParent ? view : Names.camel(toOne.role()) + Names.capitalized(view);
        claim(reference.child, new Claim(reference.toOne, name, suffix, true));

        List<String> child = words(reference.child, reference.parent);
        String inverse = (reference.inverse.toMany ? Names.plural(child) : Names.camel(one(child)))
                + (namedAfterParent ? "" : "By" + Names.capitalized(Names.camel(toOne.role())));
        claim(reference.parent, new Claim(reference.inverse, inverse, suffix, true));
    }

    private boolean isNamedAfter(ToOneName toOne, List<String> parent) {
        return toOne.name().equals(Names.camel(parent))
                || Names.plural(Names.words(toOne.name())).equals(Names.camel(parent))
                || (natural && String.join("", toOne.role()).equals(String.join("", one(parent))));
    }

    private void claim(TypeDraft type, Claim claim) {
        if (claim.relation().listed) {
            claims.computeIfAbsent(type, each -> new ArrayList<>()).add(claim);
        }
    }

    private ToOneName toOneName(ReferenceDraft reference) {
        String declared = reference.toOne.name;
        if (declared != null) {
            return new ToOneName(declared, Names.words(declared.replaceFirst("(?<=.)Ref$", "")));
        }
        List<String> parent = one(words(reference.parent, reference.child));
        List<String> words = words(reference.columns.get(0));
        if (reference.columns.size() > 1) {
            for (FieldDraft column : reference.columns) {
                int differsAt = Arrays.mismatch(words.toArray(), words(column).toArray());
                words = differsAt < 0 ? words : words.subList(0, differsAt);
            }
            return ToOneName.of(words.isEmpty() ? parent : words);
        }
        for (List<String> ending : List.of(ID, columnWords(reference.parentColumns.get(0)))) {
            int kept = words.size() - ending.size();
            if (kept >= 0 && words.subList(kept, words.size()).equals(ending)) {
                return ToOneName.of(kept == 0 ? parent : words.subList(0, kept));
            }
        }
        String last = words.get(words.size() - 1);
        if (natural && JOINED_ID.matcher(last).matches()) {
            return ToOneName.of(Stream.concat(
                            words.stream().limit(words.size() - 1L), Stream.of(last.substring(0, last.length() - 2)))
                    .toList());
        }
        return new ToOneName(Names.camel(words) + "Ref", words);
    }

    /** The words that name one row of a table. */
    private List<String> one(List<String> words) {
        return natural ? Names.singular(words) : words;
    }

    /** The words of a type's name, in a relation of another type. */
    private List<String> words(TypeDraft type, TypeDraft owner) {
        List<String> words = Names.words(type.name);
        List<String> prefix = type.table.schema().equals(owner.table.schema())
                ? prefixes.getOrDefault(type.table.schema(), List.of())
                : List.of();
        return words.size() > prefix.size() && words.subList(0, prefix.size()).equals(prefix)
                ? words.subList(prefix.size(), words.size())
                : words;
    }

    /**
     * The words come from the column's name if the attribute is named after it, because camel case loses one-letter words.
     * The same holds for a column inside an embedded record, so that embedding it renames no relation.
     */
    private static List<String> words(FieldDraft field) {
        List<String> words = columnWords(field);
        return field.name.contains(".") || Names.camel(words).equals(field.name) ? words : Names.words(field.name);
    }

    private static List<String> columnWords(FieldDraft field) {
        TableColumn column = field.column();
        List<String> words = column == null ? List.of() : Names.words(column.name());
        return words.isEmpty() ? Names.words(field.name) : words;
    }

    private static void settle(TypeDraft type, List<Claim> all, Predicate<RelationDraft> due) {
        Set<String> taken = new HashSet<>();
        type.fields.forEach(field -> taken.add(field.name));
        all.stream()
                .map(claim -> claim.relation().name)
                .filter(Objects::nonNull)
                .forEach(taken::add);
        List<Claim> open = all.stream()
                .filter(claim -> claim.relation().name == null && due.test(claim.relation()))
                .toList();
        List<Claim> givingWay = new ArrayList<>();
        Map<String, List<Claim>> rivals = open.stream().collect(Collectors.groupingBy(Claim::name));
        for (Claim claim : open) {
            boolean outranked = requireNonNull(rivals.get(claim.name())).stream()
                    .anyMatch(rival -> rival != claim && (rival.direct() || !claim.direct()));
            if (!outranked && taken.add(claim.name())) {
                claim.relation().name = claim.name();
            } else {
                givingWay.add(claim);
            }
        }
        for (Claim claim : givingWay) {
            String name = Names.claim(claim.name() + claim.suffix(), taken);
            claim.relation().name = name;
            claim.relation().longName = "The relation " + type.name + "." + name + " has its long name, because '"
                    + claim.name()
                    + "' clashes. A migration can change that; to pin the name, declare the relation in an EntityDefinition bean with "
                    + (claim.direct() ? "foreignKey(…)." : "junction(…).");
        }
    }
}
