package dev.rowgraph;

import dev.rowgraph.internal.mapping.MappingSpec;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Maps a mutable class to a type, with no reflection. In Spring Boot, declare it as a bean; elsewhere, give it to the
 * store's builder. A record needs no mapping.
 *
 * <pre>{@code
 * ClassMapping<TaskBean> tasks = ClassMapping.builder(Task.TYPE, TaskBean.class, TaskBean::new)
 *         .attribute(Task.ID, TaskBean::getId, TaskBean::setId)
 *         .attribute(Task.NAME, TaskBean::getName, TaskBean::setName)
 *         .toOne(Task.PARENT, TaskBean.class, TaskBean::getParent, TaskBean::setParent)
 *         .toMany(Task.CHILDREN, TaskBean.class, TaskBean::getChildren, TaskBean::setChildren)
 *         .build();
 * }</pre>
 *
 * <p>A read loads every mapped attribute, and those mapped relations that the select includes, follows or reaches by
 * its reference depth. The setters of the other relations are not called. Shared instances and cycles are kept.
 *
 * <p>A mapping is immutable. Only Rowgraph implements this interface.
 *
 * @param <T> the mapped class
 * @since 1.0
 */
public interface ClassMapping<T> {

    static <T> Builder<T> builder(EntityType type, Class<T> mappedClass, Supplier<? extends T> constructor) {
        return new MappingSpec.Collecting<>(type, mappedClass, constructor);
    }

    EntityType type();

    Class<T> mappedClass();

    /**
     * Collects the accessors. An attribute that is mapped twice, or that belongs to another type, is an
     * {@link IllegalArgumentException}. The class of a relation's rows is a record, or has a mapping of its own.
     *
     * @param <T> the mapped class
     */
    interface Builder<T> {

        /** A column, an embedded record or one of its parts, or a transient or derived attribute. */
        <V> Builder<T> attribute(
                Attribute<V> attribute,
                Function<? super T, ? extends @Nullable V> getter,
                BiConsumer<? super T, ? super V> setter);

        <R> Builder<T> toOne(
                ToOne relation,
                Class<R> relatedClass,
                Function<? super T, ? extends @Nullable R> getter,
                BiConsumer<? super T, ? super R> setter);

        /** A collection. The setter is given a list of its own, which it may keep and change. */
        <R> Builder<T> toMany(
                ToMany relation,
                Class<R> relatedClass,
                Function<? super T, ? extends @Nullable Collection<? extends R>> getter,
                BiConsumer<? super T, ? super List<R>> setter);

        /** A collection with its paging facts. */
        <R> Builder<T> paged(
                ToMany relation,
                Class<R> relatedClass,
                Function<? super T, ? extends @Nullable Paged<? extends R>> getter,
                BiConsumer<? super T, ? super Paged<R>> setter);

        ClassMapping<T> build();
    }
}
