package dev.rowgraph.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.Values;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The entity. It translates handles into members, and leaves the work to its neighbours in this package. */
@Spi
public final class Row extends Slots {
    /** A row of unknown state without values. */
    public Row(TypeModel model) {
        super(model, new Object[model.slots()], State.UNKNOWN);
    }

    /** A stored row that keeps these slots. */
    public Row(TypeModel model, @Nullable Object[] slots) {
        super(model, slots, State.STORED);
    }

    /** The entity as a row of this type. */
    public static Row of(Entity entity, TypeModel expected) {
        Row row = (Row) requireNonNull(entity, "entity");
        if (row.model != expected) {
            throw new IllegalArgumentException(
                    row.type().equals(expected.type())
                            ? "The " + expected + " entity belongs to another Domain instance"
                            : "An entity of " + expected + " is needed, not one of " + row.model);
        }
        return row;
    }

    @Override
    public EntityType type() {
        return model.type();
    }

    @Override
    public <T> @Nullable T get(Attribute<T> attribute) {
        Member member = ComputedSlots.member(this, attribute);
        return RowReading.as(attribute, member, RowReading.read(this, member));
    }

    @Override
    public List<Entity> get(ToMany relation) {
        return List.copyOf(RowReading.loadedMembers(this, model.link(relation)).rows());
    }

    /** Whether {@link #shown} gives a value of this field. */
    public boolean shows(Field field) {
        return RowReading.contains(this, field);
    }

    /** The field's value in its own class, derived or folded if need be. */
    public @Nullable Object shown(Field field) {
        return RowReading.read(this, field);
    }

    @Override
    public <T> Optional<T> optional(Attribute<T> attribute) {
        return Optional.ofNullable(get(attribute));
    }

    @Override
    public <T> @Nullable T set(Attribute<T> attribute, @Nullable T value) {
        Member member = writable(attribute);
        T old = previous(attribute, member);
        if (member instanceof Field field) {
            assign(field, value == null ? null : field.accept(value));
        } else if (member instanceof Link link && link.toMany()) {
            List<?> given = value == null ? List.of() : (List<?>) value;
            values[link.slot()] = membersOf(link)
                    .replacedBy(given.stream()
                            .map(each -> of((Entity) each, link.targetModel()))
                            .toList());
        } else if (member instanceof Link link) {
            References.set(this, link, value == null ? null : of((Entity) value, link.targetModel()));
        }
        return old;
    }

    private <T> @Nullable T previous(Attribute<T> attribute, Member member) {
        if (member instanceof Field field && field.isStored() && !has(field)) {
            return null;
        }
        Object old = RowReading.peek(this, member);
        return old instanceof BadValue ? null : RowReading.as(attribute, member, old);
    }

    /** Sets a value of the field's own class as the caller's change. */
    public void assign(Field field, @Nullable Object value) {
        if (field.isEmbedded()) {
            Iterator<@Nullable Object> leafValues = field.leafValues(value).iterator();
            field.leaves().forEach(leaf -> assign(leaf, leafValues.next()));
            return;
        }
        change(field, value == null || !field.isStored() ? value : Values.detached(value));
        References.dropStale(this, field, null);
    }

    @Override
    public Map<Attribute<?>, @Nullable Object> set(@Nullable Entity other) {
        requireMutable();
        Row before = copy();
        takeOver(other == null ? new Row(model) : of(other, model));
        return RowChanges.differences(before, this);
    }

    @Override
    public <T> @Nullable T remove(Attribute<T> attribute) {
        Member member = writable(attribute);
        T old = previous(attribute, member);
        if (member instanceof Field field) {
            for (Field leaf : field.leaves()) {
                clear(leaf);
                References.dropStale(this, leaf, null);
            }
        } else {
            clear(member);
        }
        return old;
    }

    private Member writable(Attribute<?> attribute) {
        requireMutable();
        Member member = model.member(attribute);
        if (member instanceof Field field && field.origin() instanceof Origin.Derived) {
            throw new IllegalArgumentException(attribute + " is derived, and cannot be changed");
        }
        return member;
    }

    private void requireMutable() {
        if (frozen) {
            throw new UnsupportedOperationException("This " + model + " entity is immutable; change a copy()");
        }
    }

    @Override
    public boolean contains(Attribute<?> attribute) {
        return attribute instanceof Expression
                ? ComputedSlots.find(this, attribute.name()) != null
                : RowReading.contains(this, ComputedSlots.member(this, attribute));
    }

    @Override
    public boolean isNull(Attribute<?> attribute) {
        Member member = ComputedSlots.member(this, attribute);
        if (member instanceof Field field && field.isEmbedded()) {
            return field.leaves().stream().allMatch(leaf -> value(leaf) == null);
        }
        return (member instanceof Link link && !link.toMany())
                ? References.isNull(this, link)
                : RowReading.peek(this, member) == null;
    }

    @Override
    public String formatted(Attribute<?> attribute) {
        return RowReading.format(this, ComputedSlots.member(this, attribute));
    }

    @Override
    public boolean awaitsParent(Field field) {
        return value(field) == null
                && model.owningLinks().stream()
                        .anyMatch(link ->
                                related(link) != null && link.sourceFields().contains(field));
    }

    @Override
    public boolean modified() {
        return RowChanges.modified(this);
    }

    @Override
    public boolean modified(Attribute<?> attribute) {
        return RowChanges.modified(this, model.member(attribute));
    }

    @Override
    public <T> @Nullable T original(Attribute<T> attribute) {
        if (model.member(attribute) instanceof Field field && field.isSelectable() && has(field)) {
            return RowReading.as(attribute, field, originalValue(field));
        }
        Row reverted = copy();
        reverted.revert();
        return reverted.get(attribute);
    }

    @Override
    public void revert() {
        requireMutable();
        model.links().forEach(link -> RowChanges.revert(this, link));
        model.fields().forEach(field -> RowChanges.revert(this, field));
    }

    @Override
    public void revert(Attribute<?> attribute) {
        requireMutable();
        RowChanges.revert(this, model.member(attribute));
    }

    @Override
    public void acceptChanges() {
        requireMutable();
        model.links().forEach(link -> RowChanges.accept(this, link));
        forgetOriginals();
    }

    @Override
    public void acceptChanges(Attribute<?> attribute) {
        requireMutable();
        RowChanges.accept(this, model.member(attribute));
    }

    @Override
    public @Nullable Row entity(ToOne relation) {
        Link link = model.link(relation);
        Row loaded = related(link);
        return loaded != null || !link.owning() || !RowReading.knowsColumns(this, link)
                ? (Row) RowReading.read(this, link)
                : References.standIn(this, link);
    }

    @Override
    public @Nullable Key key(ToOne relation) {
        Link link = model.link(relation);
        Row related = entity(relation);
        if (related != null
                && related(link) == null
                && !link.targetFields().containsAll(link.targetModel().key())) {
            // The foreign key refers to another unique key, which says nothing about the primary one.
            throw RowReading.notLoaded(link);
        }
        return related == null ? null : related.key();
    }

    @Override
    public Paged<Entity> page(ToMany relation) {
        return RowReading.loadedMembers(this, model.link(relation)).page();
    }

    @Override
    public void add(ToMany relation, Entity member) {
        Link link = (Link) writable(relation);
        membersOf(link).add(of(member, link.targetModel()));
    }

    @Override
    public void unlink(ToMany relation, Entity member) {
        Link link = (Link) writable(relation);
        membersOf(link).takeOut(of(member, link.targetModel()), Members.Intent.UNLINK);
    }

    @Override
    public void delete(Relation<?> relation, Entity member) {
        Link link = (Link) writable(relation);
        if (link.toMany()) {
            membersOf(link).takeOut(of(member, link.targetModel()), Members.Intent.DELETE);
        } else if (link.owning()) {
            throw new IllegalArgumentException(link + " is a foreign key: clear it, and delete its row on its own");
        } else {
            change(link, new Doomed(of(member, link.targetModel())));
        }
    }

    /** The collection, which is begun if there is none. That of a stored row then counts as not loaded. */
    public Members membersOf(Link link) {
        Members members = members(link);
        if (members == null) {
            members = exists() ? new Members(List.of(), null) : Members.handBuilt();
            values[link.slot()] = members;
        }
        return members;
    }

    @Override
    public RowKey key() {
        return new RowKey(model, model.key().stream().map(this::value).toArray());
    }

    @Override
    public RowKey originalKey() {
        return new RowKey(model, model.key().stream().map(this::originalValue).toArray());
    }

    @Override
    public boolean exists() {
        return state == State.STORED;
    }

    @Override
    public boolean mutable() {
        return !frozen;
    }

    @Override
    public boolean equalValues(Entity other) {
        Row row = (Row) other;
        return row.model == model && model.fields().stream().allMatch(field -> !has(field) || sameValue(row, field));
    }

    @Override
    public boolean equalValues(Entity other, Collection<? extends Attribute<?>> attributes) {
        Row row = (Row) other;
        return row.model == model
                && attributes.stream()
                        .map(model::member)
                        .flatMap(member -> (member instanceof Link link
                                        ? link.sourceFields()
                                        : ((Field) member).leaves())
                                .stream())
                        .allMatch(field -> sameValue(row, field));
    }

    private boolean sameValue(Row other, Field field) {
        return has(field) == other.has(field)
                && field.same(RowReading.peek(this, field), RowReading.peek(other, field));
    }

    @Override
    public Row copy() {
        Row copy = new Row(model, values);
        copy.takeOver(this);
        for (Field field : model.storedFields()) {
            if (values[field.slot()] instanceof byte[] bytes) {
                copy.values[field.slot()] = bytes.clone();
            }
        }
        return copy;
    }

    @Override
    public Entity.Builder toBuilder() {
        return new RowBuilder(copy());
    }

    @Override
    public Row immutable() {
        return GraphCopier.frozen(this);
    }

    @Override
    public int compareTo(Entity other) {
        int byLabel = model.label() == null && other.type().equals(type())
                ? 0
                : String.CASE_INSENSITIVE_ORDER.compare(toString(), other.toString());
        return byLabel != 0
                ? byLabel
                : Values.compareTuples(key().tuple(), ((Row) other).key().tuple());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Row row
                        && equalByKey()
                        && row.equalByKey()
                        && originalKey().equals(row.originalKey()));
    }

    private boolean equalByKey() {
        return frozen && exists();
    }

    @Override
    public int hashCode() {
        return equalByKey() ? originalKey().hashCode() : System.identityHashCode(this);
    }

    @Override
    public String toString() {
        return Labels.of(this);
    }
}
