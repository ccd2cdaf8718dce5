package dev.rowgraph.internal.access;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.SqlType;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types and members that exist for one caller, and what the caller may do with them. Protocols look up a client's
 * names and list members only here, so what is hidden is never found, shown or offered as a hint. Like its view, it
 * serves one request on one thread.
 */
@Spi
public final class CallerSchema {
    private final View view;
    private final Collection<TypeModel> allTypes;
    private final Function<String, @Nullable TypeModel> byName;
    private final Map<TypeModel, List<Field>> fields = new HashMap<>();
    private final Map<TypeModel, List<Link>> links = new HashMap<>();

    public CallerSchema(View view, Collection<TypeModel> allTypes, Function<String, @Nullable TypeModel> byName) {
        this.view = view;
        this.allTypes = allTypes;
        this.byName = byName;
    }

    public List<TypeModel> types() {
        return allTypes.stream().filter(view::sees).toList();
    }

    /** With the parts of embedded records. */
    public List<Field> fields(TypeModel type) {
        return fields.computeIfAbsent(type, each -> visible(each.fields()));
    }

    /** Without the parts of embedded records. */
    public List<Field> attributes(TypeModel type) {
        return fields(type).stream().filter(field -> !field.isPart()).toList();
    }

    public List<Field> parts(Field embedded) {
        return visible(embedded.partFields());
    }

    /** The columns of an embedded record, or else the field itself. */
    public List<Field> leaves(Field field) {
        return visible(field.leaves());
    }

    public List<Link> links(TypeModel type) {
        return links.computeIfAbsent(type, each -> visible(each.links()));
    }

    /** Those that pass the test. It comes first, so that no policy is asked about the targets of the others. */
    public List<Link> links(TypeModel type, Predicate<Link> test) {
        return visible(type.links().stream().filter(test).toList());
    }

    public @Nullable Link inverse(Link link) {
        return view.sees(link.opposite()) ? link.opposite() : null;
    }

    /** False where only the two ends of a junction are visible. */
    public boolean showsJunction(Link link) {
        return view.sees(link.entry().targetModel());
    }

    /** The column pairs of a direct link, from its owner to its target. */
    public Map<Field, Field> columns(Link link) {
        Map<Field, Field> pairs = new LinkedHashMap<>();
        visible(link.sourceFields())
                .forEach(source -> pairs.put(
                        source, link.targetFields().get(link.sourceFields().indexOf(source))));
        return pairs;
    }

    /** Besides the primary key. */
    public List<List<Field>> uniqueKeys(TypeModel type) {
        return type.uniqueKeys().values().stream()
                .filter(key -> key != type.key() && key.stream().allMatch(view::sees))
                .toList();
    }

    /** The keys by which the caller can find a row to write. Each of their columns is visible or preset. */
    public List<CandidateKey> candidateKeys(TypeModel type) {
        return CandidateKey.nameable(type).stream()
                .filter(key -> key.fields().stream().allMatch(field -> view.sees(field) || isPreset(field)))
                .toList();
    }

    /**
     * The key that consists of the named attributes, and otherwise only of preset and implied ones; null if there is none.
     *
     * @param implied the columns that a parent gives
     */
    public @Nullable CandidateKey findKey(TypeModel type, Collection<Field> named, Collection<Field> implied) {
        return CandidateKey.nameable(type).stream()
                .filter(key -> !named.isEmpty() && key.fields().containsAll(named))
                .filter(key -> key.fields().stream()
                        .allMatch(field -> named.contains(field) || isPreset(field) || implied.contains(field)))
                .min(Comparator.comparing(
                        key -> key.fields().stream().anyMatch(field -> !named.contains(field) && !isPreset(field))))
                .orElse(null);
    }

    /** A sentence that lists the {@link #candidateKeys} by their visible attributes. */
    public String keyHint(TypeModel type) {
        String keys = candidateKeys(type).stream()
                .map(key -> visible(key.fields()).stream().map(Field::name).collect(joining(",")))
                .distinct()
                .collect(joining("; "));
        return " Those of " + type + " are: " + (keys.isEmpty() ? "none" : keys) + ".";
    }

    /** The named conditions that the caller may use, with the types of their values. */
    public Map<String, List<SqlType>> conditions(TypeModel type) {
        Map<String, List<SqlType>> exposed = new LinkedHashMap<>();
        type.conditions().forEach((name, condition) -> {
            if (condition.exposedValues() != null
                    && condition.columns().stream().allMatch(column -> find(type, column) != null)) {
                exposed.put(name, condition.exposedValues());
            }
        });
        return exposed;
    }

    private <M extends Member> List<M> visible(Collection<M> members) {
        return members.stream().filter(view::sees).toList();
    }

    public @Nullable TypeModel findType(String name) {
        TypeModel type = byName.apply(name);
        return type != null && view.sees(type) ? type : null;
    }

    public @Nullable Member find(TypeModel type, String name) {
        Member member = type.findMember(name);
        return member != null && view.sees(member) ? member : null;
    }

    public boolean has(Attribute<?> attribute) {
        TypeModel type = findType(attribute.type().name());
        return type != null && find(type, attribute.name()) != null;
    }

    /** False for a type of another domain, about which the caller's rules say nothing. */
    public boolean governs(TypeModel type) {
        return byName.apply(type.name()) == type;
    }

    public String typeHint(String name) {
        return Suggestions.hint(name, types().stream().map(TypeModel::name).toList());
    }

    /** Offers the nearest attribute or relation. */
    public String memberHint(TypeModel type, String name) {
        return hint(name, Stream.concat(fields(type).stream(), links(type).stream()));
    }

    public String fieldHint(TypeModel type, String name) {
        return hint(name, fields(type).stream());
    }

    public String linkHint(TypeModel type, String name) {
        return hint(name, links(type).stream());
    }

    private static String hint(String name, Stream<? extends Member> members) {
        return Suggestions.hint(name, members.map(Member::name).toList());
    }

    public boolean allows(TypeModel type, Action action) {
        return view.allows(type, action);
    }

    /** Whether the caller's new rows get their value from the rules. */
    public boolean isPreset(Field field) {
        return view.rules(field.owner()).presets().containsKey(field);
    }

    /** Whether the caller can only send the value back unchanged. */
    public boolean isFixed(Field field) {
        return view.isReadOnly(field) || isPreset(field);
    }

    /** Whether a foreign key can hold a value while its row does not exist for the caller. */
    public boolean mayDangle(Link link) {
        return link.constraint() == null || view.rules(link.targetModel()).rows() != null;
    }
}
