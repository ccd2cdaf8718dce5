package dev.rowgraph.internal.mapping;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.TypeMismatchDataAccessException;

/** How one class stands for one type. Plans refer to each other in cycles, so they are filled in before they are shared. */
final class ClassPlan {
    final TypeModel type;
    final Class<?> javaClass;
    final boolean isRecord;
    final ComputedNames computed;
    final List<Field> transients;

    ValueProperty[] values = {};
    RelationProperty[] relations = {};

    /** The attributes to select. */
    List<Attribute<?>> attributes = List.of();

    /** Whether it is a record that contains itself. */
    boolean recursive;

    /** From an array of a record's components to the record. */
    @Nullable
    MethodHandle recordConstructor;

    @Nullable
    Supplier<?> constructor;

    ClassPlan(TypeModel type, Class<?> javaClass, ComputedNames computed) {
        this.computed = computed;
        this.type = type;
        this.javaClass = javaClass;
        isRecord = javaClass.isRecord();
        transients = type.fields().stream()
                .filter(field -> field.origin() instanceof Origin.Transient)
                .toList();
    }

    void complete(List<Property> properties) {
        values = properties.stream().filter(ValueProperty.class::isInstance).toArray(ValueProperty[]::new);
        relations =
                properties.stream().filter(RelationProperty.class::isInstance).toArray(RelationProperty[]::new);
        attributes = List.copyOf(Stream.of(values)
                .filter(value -> !value.field.isAdHoc())
                .<Attribute<?>>map(value -> value.field.handle())
                .toList());
        Set<Link> derivedFrom =
                Stream.of(values).flatMap(value -> linksUnder(value.field)).collect(Collectors.toSet());
        Stream.of(relations).forEach(relation -> relation.feedsDerived = derivedFrom.contains(relation.link));
    }

    private Stream<Link> linksUnder(Member member) {
        if (member instanceof Field field && field.origin() instanceof Origin.Derived derived) {
            return derived.sources().stream().map(type::member).flatMap(this::linksUnder);
        }
        return member instanceof Link link ? Stream.of(link) : Stream.of();
    }

    boolean canBeMadeFrom(Row row) {
        return Stream.of(values).allMatch(value -> value.isLoaded(row))
                && Stream.of(relations).allMatch(relation -> !isRecord || relation.recursive || row.has(relation.link));
    }

    /** Whether the class has a property for each of these columns. */
    boolean holds(List<Field> columns) {
        return Stream.concat(
                        Stream.of(values).flatMap(value -> value.field.leaves().stream()),
                        Stream.of(relations)
                                .filter(this::givesKey)
                                .flatMap(relation -> relation.link.sourceFields().stream()))
                .toList()
                .containsAll(columns);
    }

    /** Whether the relation's foreign key is a part of the primary key. */
    boolean givesKey(RelationProperty relation) {
        return relation.link.owning() && type.hasPrimaryKey() && type.key().containsAll(relation.link.sourceFields());
    }

    @Nullable
    Object[] newComponents() {
        return new Object[values.length + relations.length];
    }

    Object newRecord(@Nullable Object[] components) {
        try {
            return Objects.requireNonNull(recordConstructor).invokeExact(components);
        } catch (Error fatal) {
            throw fatal;
        } catch (Throwable refused) {
            throw new TypeMismatchDataAccessException(
                    "The constructor of " + this + " refuses a row of " + type + ": " + refused, refused);
        }
    }

    Object newObject() {
        return Objects.requireNonNull(constructor).get();
    }

    @Override
    public String toString() {
        return javaClass.getSimpleName();
    }
}
