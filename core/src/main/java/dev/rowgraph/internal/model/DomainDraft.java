package dev.rowgraph.internal.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.Spi;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A domain while it is being put together: discovered, overlaid with definitions, named, and then assembled. */
@Spi
public final class DomainDraft {
    public final List<TypeDraft> types = new ArrayList<>();
    public final List<ReferenceDraft> references = new ArrayList<>();
    public final List<JunctionDraft> junctions = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public ZoneId timeZone = ZoneOffset.UTC;
    public int referenceDepth;

    /** Drops the other types, and every relation that touches them. */
    public void retain(Predicate<TypeDraft> kept) {
        Predicate<ReferenceDraft> cut = reference -> !kept.test(reference.child) || !kept.test(reference.parent);
        types.removeIf(kept.negate());
        references.removeIf(cut);
        junctions.removeIf(junction -> cut.test(junction.near()) || cut.test(junction.far()));
    }

    /** Gives a type its key, which may make the inverse of one of its foreign keys a to-one. */
    public void setKey(TypeDraft type, List<FieldDraft> key) {
        type.primaryKey = key;
        references.stream()
                .filter(reference -> reference.child == type)
                .forEach(reference -> reference.inverse.toMany = !type.isKey(reference.columns));
    }

    public Stream<RelationDraft> relations() {
        return Stream.concat(
                references.stream().flatMap(reference -> Stream.of(reference.toOne, reference.inverse)),
                junctions.stream().flatMap(junction -> Stream.of(junction.forward(), junction.backward())));
    }

    /** The finished types, by name. The draft must not be changed afterwards. */
    public List<TypeModel> assemble() {
        Map<TypeDraft, TypeModel> models = new HashMap<>();
        types.forEach(type -> models.put(type, new TypeModel(type, timeZone)));
        boolean softDeletes = models.values().stream().anyMatch(model -> model.deletionMark() != null);
        models.values().forEach(model -> model.amongSoftDeletes(softDeletes));
        Map<String, TypeModel> byName = new HashMap<>();
        models.forEach((type, model) -> {
            if (type.listed) {
                byName.put(model.name(), model);
            }
            model.belongsTo(byName);
            if (type.grouping != null) {
                model.groups(type.grouping.over(requireNonNull(models.get(type.grouping.source()))));
            }
        });
        Map<ReferenceDraft, Link> owning = new HashMap<>();
        for (ReferenceDraft reference : references) {
            owning.put(
                    reference,
                    Link.direct(
                            reference,
                            requireNonNull(models.get(reference.child)),
                            requireNonNull(models.get(reference.parent))));
        }
        for (JunctionDraft junction : junctions) {
            Link.through(
                    junction, requireNonNull(owning.get(junction.near())), requireNonNull(owning.get(junction.far())));
        }
        return types.stream()
                .filter(type -> type.listed)
                .map(type -> requireNonNull(models.get(type)))
                .sorted(Comparator.comparing(TypeModel::name))
                .toList();
    }
}
