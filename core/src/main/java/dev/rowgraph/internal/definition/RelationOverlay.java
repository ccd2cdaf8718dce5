package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.JunctionDraft;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.RelationDraft;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeDraft;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names declared foreign keys and junctions, and adds those that the database does not know. */
final class RelationOverlay {
    private final Drafts drafts;
    private final DomainDraft domain;

    RelationOverlay(Drafts drafts) {
        this.drafts = drafts;
        this.domain = drafts.domain();
    }

    void foreignKey(TypeDraft child, ForeignKeySpec spec) {
        List<FieldDraft> columns = Drafts.keyColumns(child, spec.columns);
        TypeDraft parent = spec.target == null ? null : drafts.type(spec.target);
        List<FieldDraft> referenced = parent == null ? List.of() : Drafts.keyColumns(parent, spec.targetColumns);
        List<ReferenceDraft> found = references(child, parent, columns).stream()
                .filter(each -> referenced.isEmpty() || pairs(each, columns, referenced))
                .toList();
        Mismatch.unless(found.size() <= 1, "Several foreign keys have these columns. Say which it references(…).");
        Mismatch.unless(
                !found.isEmpty() || spec.soft,
                "No foreign key" + (parent == null ? "" : " to " + parent.name) + " has the columns "
                        + Drafts.names(columns) + "." + nearestForeignKey(child, columns)
                        + " One without a constraint must be soft().");
        ReferenceDraft reference =
                found.isEmpty() ? soft(child, columns, requireNonNull(parent), referenced) : found.get(0);
        Mismatch.unless(
                reference.toOne.name == null, "Its foreign key is named '" + reference.toOne.name + "' already.");
        List<FieldDraft> readOnly = Drafts.keyColumns(child, spec.readOnlyColumns);
        Mismatch.unless(
                columns.containsAll(readOnly), "Its read-only columns must be among " + Drafts.names(columns) + ".");
        Mismatch.unless(
                !(spec.inverse instanceof ToOne) || !reference.inverse.toMany || child.table.view(),
                "Its columns are not unique, so its inverse must be a to-many.");
        name(spec, child, reference.toOne, reference.parent, reference.inverse);
        reference.readOnlyColumns = Set.copyOf(readOnly);
        if (found.isEmpty()) {
            reference.toOne.soft = true;
            reference.inverse.soft = true;
            domain.references.add(reference);
        }
    }

    /** @param columns in any order; empty for any */
    private List<ReferenceDraft> references(TypeDraft child, @Nullable TypeDraft parent, List<FieldDraft> columns) {
        return domain.references.stream()
                .filter(each -> each.child == child
                        && (parent == null || each.parent == parent)
                        && (columns.isEmpty() || Set.copyOf(each.columns).equals(Set.copyOf(columns))))
                .toList();
    }

    private static boolean pairs(ReferenceDraft reference, List<FieldDraft> columns, List<FieldDraft> referenced) {
        return columns.stream()
                .map(column -> reference.parentColumns.get(reference.columns.indexOf(column)))
                .toList()
                .equals(referenced);
    }

    private String nearestForeignKey(TypeDraft child, List<FieldDraft> columns) {
        return Suggestions.hint(
                Drafts.names(columns).toString(),
                references(child, null, List.of()).stream()
                        .map(each -> Drafts.names(each.columns) + " to " + each.parent.name
                                + Drafts.names(each.parentColumns))
                        .toList());
    }

    static ReferenceDraft soft(TypeDraft child, List<FieldDraft> columns, TypeDraft parent, List<FieldDraft> given) {
        List<FieldDraft> referenced = given.isEmpty() ? parent.primaryKey : given;
        Mismatch.unless(!referenced.isEmpty(), parent.name + " has no primary key to refer to.");
        Mismatch.unless(
                referenced.size() == columns.size(),
                "The columns " + Drafts.names(columns) + " cannot be paired with " + Drafts.names(referenced) + " of "
                        + parent.name + ".");
        Mismatch.unless(
                parent.isKey(referenced) || parent.primaryKey.isEmpty() || parent.table.view(),
                Drafts.names(referenced) + " is no key of " + parent.name + ", whose primary key is "
                        + Drafts.names(parent.primaryKey) + ".");
        for (int i = 0; i < columns.size(); i++) {
            Class<?> own = storedClass(columns.get(i));
            Class<?> other = storedClass(referenced.get(i));
            Mismatch.unless(
                    own == other || (Number.class.isAssignableFrom(own) && Number.class.isAssignableFrom(other)),
                    "'" + columns.get(i).name + "' holds " + own.getSimpleName() + " values, but " + parent.name + "."
                            + referenced.get(i).name + " holds " + other.getSimpleName() + " values.");
        }
        return new ReferenceDraft(child, columns, parent, referenced);
    }

    private static Class<?> storedClass(FieldDraft field) {
        return requireNonNull(field.column()).type().valueType().valueClass();
    }

    void junction(TypeDraft owner, JunctionSpec spec) {
        TypeDraft through = drafts.type(spec.through);
        TypeDraft target = drafts.type(spec.target);
        // Of two foreign keys to one type, naming either leaves the other.
        ReferenceDraft named = spec.to.isEmpty() ? null : leg(through, target, spec.to, null, "to");
        ReferenceDraft near = leg(through, owner, spec.from, named, "from");
        ReferenceDraft far = named != null ? named : leg(through, target, spec.to, near, "to");
        Mismatch.unless(!near.columns.equals(far.columns) || owner != target, "Its two sides have the same columns.");
        JunctionDraft junction = domain.junctions.stream()
                .flatMap(each -> Stream.of(each, each.reversed()))
                .filter(each -> each.near() == near && each.far() == far && each.forward().name == null)
                .findFirst()
                .orElse(null);
        boolean fresh = junction == null;
        if (junction == null) {
            junction = JunctionDraft.manyToMany(near, far);
            junction.backward().listed = false;
        }
        name(spec, owner, junction.forward(), target, junction.backward());
        if (fresh) {
            Stream.of(near, far).filter(leg -> !domain.references.contains(leg)).forEach(domain.references::add);
            domain.junctions.add(junction);
        }
    }

    /** The junction's foreign key to one side. One that is made here serves the junction alone. */
    private ReferenceDraft leg(
            TypeDraft through, TypeDraft side, List<Column<?>> handles, @Nullable ReferenceDraft other, String option) {
        List<FieldDraft> columns = Drafts.keyColumns(through, handles);
        List<ReferenceDraft> found = references(through, side, columns).stream()
                .filter(each -> each != other || !columns.isEmpty())
                .toList();
        if (found.size() == 1 || (!found.isEmpty() && !columns.isEmpty())) {
            return found.get(0);
        }
        Mismatch.unless(
                !columns.isEmpty(),
                through.name + " has " + (found.isEmpty() ? "no foreign key" : "several foreign keys") + " to "
                        + side.name + ". Name the columns with " + option + "(…).");
        ReferenceDraft leg = soft(through, columns, side, List.of());
        leg.toOne.listed = false;
        leg.inverse.listed = false;
        return leg;
    }

    private void name(
            RelationSpec<?> spec, TypeDraft owner, RelationDraft forward, TypeDraft target, RelationDraft backward) {
        requireFree(owner, spec.handle, forward);
        Relation<?> inverse = spec.inverse;
        if (inverse != null) {
            Drafts.requireOwner(target, inverse);
            requireFree(target, inverse, backward);
            Mismatch.unless(!inverse.equals(spec.handle), "Its inverse needs another name.");
            Mismatch.unless(
                    backward.name == null || backward.name.equals(inverse.name()),
                    "Its inverse is named '" + backward.name + "' already.");
            give(inverse, backward);
        }
        give(spec.handle, forward);
    }

    private void requireFree(TypeDraft type, Attribute<?> handle, RelationDraft relation) {
        Drafts.Side side = drafts.relations(type).get(handle.name());
        Mismatch.unless(
                !Drafts.names(type.fields).contains(handle.name()) && (side == null || side.relation() == relation),
                "The name " + handle + " is taken. Rename one of them.");
    }

    private static void give(Attribute<?> handle, RelationDraft relation) {
        relation.name = handle.name();
        relation.listed = true;
        relation.toMany = handle instanceof ToMany;
    }

    /** Sets the options that every relation has, once all have their names. */
    void options(TypeDraft type, RelationSpec<?> spec) {
        Drafts.Side side = drafts.relation(type, spec.handle);
        RelationDraft relation = side.relation();
        relation.caption = spec.caption != null ? spec.caption : relation.caption;
        relation.referenceDepth = spec.referenceDepth;
        if (spec.attributes != null) {
            relation.attributes = spec.attributes.stream()
                    .map(attribute -> Drafts.field(side.target(), attribute).name)
                    .toList();
        }
    }
}
