package dev.rowgraph.internal.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.ForeignKey;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a relation: a list of column pairs, with an optional junction in between. A link through a junction
 * is an {@link #entry()} into the junction followed by an {@link #exit()} out of it.
 */
@Spi
public final class Link implements Member, RelationInfo {
    private final TypeModel owner;
    private final TypeModel targetModel;
    private final RelationDraft draft;
    private final boolean owning;
    private final Relation<?> handle;
    private final int slot;

    // These are set once, while the domain is assembled.
    private List<Field> sourceFields = List.of();
    private List<Field> targetFields = List.of();
    private Set<Field> readOnlyFields = Set.of();
    private @Nullable ForeignKey constraint;
    private @Nullable Link opposite;
    private @Nullable Link entry;
    private @Nullable Link exit;

    private Link(TypeModel owner, TypeModel target, RelationDraft draft, boolean owning) {
        this.owner = owner;
        this.targetModel = target;
        this.draft = draft;
        this.owning = owning;
        String name = draft.listed ? requireNonNull(draft.name) : target.name();
        handle = draft.toMany ? owner.type().toMany(name) : owner.type().toOne(name);
        slot = draft.listed ? owner.slots() : -1;
    }

    /** Adds both directions of a foreign key to their types, and returns the owning one. */
    static Link direct(ReferenceDraft reference, TypeModel child, TypeModel parent) {
        Link toOne = child.add(new Link(child, parent, reference.toOne, true));
        Link inverse = parent.add(new Link(parent, child, reference.inverse, false));
        toOne.sourceFields = inverse.targetFields = child.fieldsOf(reference.columns);
        toOne.targetFields = inverse.sourceFields = parent.fieldsOf(reference.parentColumns);
        toOne.readOnlyFields = Set.copyOf(child.fieldsOf(reference.readOnlyColumns));
        toOne.constraint = inverse.constraint = reference.constraint;
        toOne.opposite = inverse;
        inverse.opposite = toOne;
        return toOne;
    }

    static void through(JunctionDraft junction, Link near, Link far) {
        Link forward = through(junction.forward(), near, far);
        Link backward = through(junction.backward(), far, near);
        forward.opposite = backward;
        backward.opposite = forward;
    }

    private static Link through(RelationDraft draft, Link near, Link far) {
        Link link = near.targetModel.add(new Link(near.targetModel, far.targetModel, draft, false));
        link.entry = near.opposite();
        link.exit = far;
        link.sourceFields = near.targetFields;
        link.targetFields = near.sourceFields;
        return link;
    }

    @Override
    public TypeModel owner() {
        return owner;
    }

    public TypeModel targetModel() {
        return targetModel;
    }

    @Override
    public String name() {
        return handle.name();
    }

    @Override
    public int slot() {
        return slot;
    }

    @Override
    public Relation<?> handle() {
        return handle;
    }

    /** Whether users can name it. Only then does it have a slot. */
    public boolean listed() {
        return draft.listed;
    }

    public boolean toMany() {
        return draft.toMany;
    }

    /** Whether it repeats a relation of the table behind a view, so the view need not have the row. */
    public boolean isInherited() {
        return draft.inherited;
    }

    public boolean viaJunction() {
        return entry != null;
    }

    /** The owner's columns. */
    public List<Field> sourceFields() {
        return sourceFields;
    }

    /** The columns that the source fields equal: the target's, or the junction's. */
    public List<Field> targetFields() {
        return targetFields;
    }

    /** Whether setting this owning link writes that source field. */
    public boolean writes(Field field) {
        return !readOnlyFields.contains(field);
    }

    /** Null for a soft foreign key, and through a junction. */
    public @Nullable ForeignKey constraint() {
        return constraint;
    }

    public Link opposite() {
        return requireNonNull(opposite);
    }

    /** From the owner to the junction. */
    public Link entry() {
        return requireNonNull(entry);
    }

    /** From the junction to the target. */
    public Link exit() {
        return requireNonNull(exit);
    }

    /** The junction's columns that pair two rows. */
    public List<Field> pairFields() {
        return Stream.concat(targetFields.stream(), exit().sourceFields.stream())
                .distinct()
                .sorted(Comparator.comparingInt(Field::slot))
                .toList();
    }

    /** Whether the database promises at most one target row, so that a join repeats nothing. */
    public boolean joinsOneRow() {
        return !viaJunction() && targetModel.isStrictlyUnique(targetFields);
    }

    /** Whether one row can come for several keys: through a junction, or for keys that only the database finds equal. */
    public boolean repeatsRows() {
        return targetModel.hasPrimaryKey()
                && (viaJunction()
                        || !sourceFields.stream()
                                .allMatch(field -> field.sqlType().isWholeNumber()));
    }

    @Override
    public OptionalInt referenceDepth() {
        return draft.referenceDepth == null ? OptionalInt.empty() : OptionalInt.of(draft.referenceDepth);
    }

    /** The target's attributes to load through it; null for all. */
    public @Nullable List<Field> loadedFields() {
        return draft.attributes == null
                ? null
                : draft.attributes.stream().map(targetModel::field).toList();
    }

    @Override
    public Relation<?> relation() {
        return handle;
    }

    @Override
    public String caption() {
        return draft.caption != null ? draft.caption : Names.caption(name().replaceFirst("(?<=.)Ref$", ""));
    }

    @Override
    public EntityType target() {
        return targetModel.type();
    }

    @Override
    public boolean owning() {
        return owning;
    }

    @Override
    public Optional<Relation<?>> inverse() {
        return opposite().listed() ? Optional.of(opposite().handle) : Optional.empty();
    }

    @Override
    public Optional<EntityType> junction() {
        return Optional.ofNullable(entry).map(Link::target);
    }

    @Override
    public Map<Column<?>, Column<?>> columns() {
        Map<Column<?>, Column<?>> pairs = new LinkedHashMap<>();
        for (int i = 0; i < sourceFields.size(); i++) {
            pairs.put(sourceFields.get(i).columnHandle(), targetFields.get(i).columnHandle());
        }
        return Collections.unmodifiableMap(pairs);
    }

    @Override
    public Map<Column<?>, Column<?>> junctionColumns() {
        return viaJunction() ? exit().columns() : Map.of();
    }

    @Override
    public Optional<List<Attribute<?>>> attributes() {
        return Optional.ofNullable(loadedFields())
                .map(fields -> fields.stream().<Attribute<?>>map(Field::handle).toList());
    }

    @Override
    public boolean soft() {
        return draft.soft;
    }

    @Override
    public List<Column<?>> readOnlyColumns() {
        return sourceFields.stream()
                .filter(readOnlyFields::contains)
                .<Column<?>>map(Field::columnHandle)
                .toList();
    }

    @Override
    public String toString() {
        return handle.toString();
    }
}
