package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.JunctionDraft;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.RelationDraft;
import dev.rowgraph.internal.model.TypeDraft;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Drafts the relations of a description, which lists each from both of its ends. */
final class DescribedRelations {
    private record End(TypeDraft owner, JsonNode json) {
        String id() {
            return owner.name + "." + json.path("name").asString();
        }

        String inverseId() {
            return json.path("target").asString() + "." + json.path("inverse").asString("");
        }
    }

    private final DomainDraft draft;
    private final Map<String, TypeDraft> types = new HashMap<>();
    private final Map<String, End> open = new LinkedHashMap<>();

    DescribedRelations(DomainDraft draft, JsonNode described) {
        this.draft = draft;
        draft.types.forEach(type -> types.put(type.name, type));
        for (JsonNode type : described) {
            for (JsonNode relation : type.path("relations")) {
                End end = new End(type(type.path("name")), relation);
                open.put(end.id(), end);
            }
        }
    }

    void add() {
        each(end -> Trees.flag(end.json(), "owning"), this::addDirect);
        each(end -> !end.json().has("junction"), this::addDirect);
        each(end -> true, this::addJunction);
    }

    private void each(Predicate<End> which, Consumer<End> add) {
        for (End end : List.copyOf(open.values())) {
            if (which.test(end) && open.remove(end.id()) != null) {
                add.accept(end);
            }
        }
    }

    private void addDirect(End end) {
        boolean owning = Trees.flag(end.json(), "owning");
        ReferenceDraft reference = reference(
                end.owner(), type(end.json().path("target")), end.json().path("columns"), owning);
        name(end, owning ? reference.toOne : reference.inverse, owning ? reference.inverse : reference.toOne);
        // Where all of its columns are hidden, nothing could tell a null reference from one that is not loaded.
        if (!reference.columns.isEmpty()) {
            draft.references.add(reference);
        }
    }

    /** @param pairs from the columns of {@code from} to those of {@code to} */
    private static ReferenceDraft reference(TypeDraft from, TypeDraft to, JsonNode pairs, boolean owning) {
        List<FieldDraft> own = requireNonNull(from.fieldsOf(List.copyOf(pairs.propertyNames())));
        List<FieldDraft> other = requireNonNull(to.fieldsOf(Trees.texts(pairs)));
        return owning ? new ReferenceDraft(from, own, to, other) : new ReferenceDraft(to, other, from, own);
    }

    private void addJunction(End end) {
        JsonNode through = end.json().path("junction");
        TypeDraft target = type(end.json().path("target"));
        JunctionDraft junction;
        if (through.has("type")) {
            TypeDraft pairs = type(through.path("type"));
            junction = JunctionDraft.manyToMany(
                    leg(reference(end.owner(), pairs, through.path("sourceColumns"), false)),
                    leg(reference(pairs, target, through.path("targetColumns"), true)));
        } else {
            TypeDraft pairs = DescribedTypes.type(end.id(), List.of(), List.of(), List.of(), null);
            pairs.listed = false;
            draft.types.add(pairs);
            junction = JunctionDraft.manyToMany(hiddenLeg(pairs, end.owner()), hiddenLeg(pairs, target));
        }
        name(end, junction.forward(), junction.backward());
        draft.junctions.add(junction);
    }

    /** The server does not show the junction's columns, so they are taken to be the keys of the two ends. */
    private ReferenceDraft hiddenLeg(TypeDraft pairs, TypeDraft parent) {
        List<FieldDraft> columns = parent.primaryKey.stream()
                .map(key -> new FieldDraft(key.name, key.origin, key.valueClass))
                .toList();
        for (FieldDraft column : columns) {
            column.name = column.name.replace('.', '_') + pairs.fields.size();
            pairs.fields.add(column);
        }
        return leg(new ReferenceDraft(pairs, columns, parent, parent.primaryKey));
    }

    /** The foreign key that is drafted already, or else this one, without names. */
    private ReferenceDraft leg(ReferenceDraft wanted) {
        for (ReferenceDraft known : draft.references) {
            if (known.columns.equals(wanted.columns)
                    && known.parentColumns.equals(wanted.parentColumns)
                    && known.child == wanted.child
                    && known.parent == wanted.parent) {
                return known;
            }
        }
        wanted.toOne.listed = false;
        wanted.inverse.listed = false;
        draft.references.add(wanted);
        return wanted;
    }

    private void name(End end, RelationDraft forward, RelationDraft backward) {
        name(forward, end);
        name(backward, open.remove(end.inverseId()));
    }

    private static void name(RelationDraft relation, @Nullable End end) {
        relation.listed = end != null;
        if (end != null) {
            relation.name = end.json().path("name").asString();
            relation.caption = end.json().path("caption").asString(null);
            relation.toMany = end.json().path("kind").asString().equals("to-many");
        }
    }

    private TypeDraft type(JsonNode name) {
        return requireNonNull(types.get(name.asString()));
    }
}
