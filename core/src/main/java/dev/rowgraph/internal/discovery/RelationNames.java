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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names every relation that no definition has named. These names end up in URLs and code, so the rules never change. */
final class RelationNames {
    private static final List<String> ID = List.of("id");

    /** The name that a relation wants. The suffix is appended if the name clashes with another. */
    private record Claim(RelationDraft relation, String name, String suffix, boolean direct) {}

    /** @param role the words of the name, without {@code Ref} */
    private record ToOneName(String name, List<String> role) {
        static ToOneName of(List<String> words) {
            return new ToOneName(Names.camel(words), words);
        }
    }

    private final DomainDraft draft;
    private final Map<TypeDraft, List<Claim>> claims = new LinkedHashMap<>();

    private RelationNames(DomainDraft draft) {
        this.draft = draft;
    }

    static void assign(DomainDraft draft) {
        RelationNames names = new RelationNames(draft);
        draft.references.forEach(names::claimBothDirections);
        for (JunctionDraft junction : draft.junctions) {
            String suffix = "Via" + Names.capitalized(Names.camel(words(junction.near().child)));
            names.claim(
                    junction.near().parent,
                    new Claim(
                            junction.forward(),
                            Names.plural(toOneName(junction.far()).role()),
                            suffix,
                            false));
            names.claim(
                    junction.far().parent,
                    new Claim(
                            junction.backward(),
                            Names.plural(toOneName(junction.near()).role()),
                            suffix,
                            false));
        }
        names.claims.forEach(names::settle);
    }

    private void claimBothDirections(ReferenceDraft reference) {
        ToOneName toOne = toOneName(reference);
        String suffix = "By"
                + reference.columns.stream()
                        .flatMap(column -> Stream.of(column.name.split("\\.")))
                        .map(Names::capitalized)
                        .collect(joining());
        claim(reference.child, new Claim(reference.toOne, toOne.name(), suffix, true));

        String parent = Names.camel(words(reference.parent));
        boolean namedAfterParent = toOne.name().equals(parent)
                || Names.plural(Names.words(toOne.name())).equals(parent);
        String inverse =
                (reference.inverse.toMany ? Names.plural(words(reference.child)) : Names.camel(words(reference.child)))
                        + (namedAfterParent ? "" : "By" + Names.capitalized(Names.camel(toOne.role())));
        claim(reference.parent, new Claim(reference.inverse, inverse, suffix, true));
    }

    private void claim(TypeDraft type, Claim claim) {
        if (claim.relation().listed) {
            claims.computeIfAbsent(type, each -> new ArrayList<>()).add(claim);
        }
    }

    private static ToOneName toOneName(ReferenceDraft reference) {
        String declared = reference.toOne.name;
        if (declared != null) {
            return new ToOneName(declared, Names.words(declared.replaceFirst("(?<=.)Ref$", "")));
        }
        List<String> words = words(reference.columns.get(0));
        if (reference.columns.size() > 1) {
            for (FieldDraft column : reference.columns) {
                int differsAt = Arrays.mismatch(words.toArray(), words(column).toArray());
                words = differsAt < 0 ? words : words.subList(0, differsAt);
            }
            return ToOneName.of(words.isEmpty() ? words(reference.parent) : words);
        }
        for (List<String> ending : List.of(ID, columnWords(reference.parentColumns.get(0)))) {
            int kept = words.size() - ending.size();
            if (kept >= 0 && words.subList(kept, words.size()).equals(ending)) {
                return ToOneName.of(kept == 0 ? words(reference.parent) : words.subList(0, kept));
            }
        }
        return new ToOneName(Names.camel(words) + "Ref", words);
    }

    private static List<String> words(TypeDraft type) {
        return Names.words(type.name);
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

    private void settle(TypeDraft type, List<Claim> all) {
        Set<String> taken = new HashSet<>();
        type.fields.forEach(field -> taken.add(field.name));
        all.stream()
                .map(claim -> claim.relation().name)
                .filter(Objects::nonNull)
                .forEach(taken::add);
        List<Claim> open =
                all.stream().filter(claim -> claim.relation().name == null).toList();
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
            draft.warnings.add("The relation " + type.name + "." + name + " has its long name, because '" + claim.name()
                    + "' clashes. A migration can change that; to pin the name, declare the relation in an EntityDefinition bean with "
                    + (claim.direct() ? "foreignKey(…)." : "junction(…)."));
        }
    }
}
