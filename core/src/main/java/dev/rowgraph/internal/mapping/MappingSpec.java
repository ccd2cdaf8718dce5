package dev.rowgraph.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.ClassMapping;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The value behind a {@link ClassMapping}. */
public record MappingSpec<T>(
        EntityType type, Class<T> mappedClass, Supplier<? extends T> constructor, List<Accessors> accessors)
        implements ClassMapping<T> {

    /** @param element the class of the value, or of a relation's rows */
    record Accessors(
            Attribute<?> attribute,
            Container container,
            Class<?> element,
            Function<Object, @Nullable Object> getter,
            BiConsumer<Object, @Nullable Object> setter) {}

    /** The builder. */
    public static final class Collecting<T> implements ClassMapping.Builder<T> {
        private final EntityType type;
        private final Class<T> mappedClass;
        private final Supplier<? extends T> constructor;
        private final Map<Attribute<?>, Accessors> accessors = new LinkedHashMap<>();

        public Collecting(EntityType type, Class<T> mappedClass, Supplier<? extends T> constructor) {
            this.type = requireNonNull(type, "type");
            this.mappedClass = requireNonNull(mappedClass, "mappedClass");
            this.constructor = requireNonNull(constructor, "constructor");
            if (mappedClass.isRecord()) {
                throw new IllegalArgumentException(mappedClass.getSimpleName() + " is a record, and needs no mapping");
            }
        }

        @Override
        public <V> Collecting<T> attribute(
                Attribute<V> attribute,
                Function<? super T, ? extends @Nullable V> getter,
                BiConsumer<? super T, ? super V> setter) {
            if (attribute instanceof Relation) {
                throw new IllegalArgumentException(attribute + " is a relation: map it with toOne, toMany or paged");
            }
            return add(attribute, Container.NONE, attribute.valueClass(), getter, setter);
        }

        @Override
        public <R> Collecting<T> toOne(
                ToOne relation,
                Class<R> relatedClass,
                Function<? super T, ? extends @Nullable R> getter,
                BiConsumer<? super T, ? super R> setter) {
            return add(relation, Container.NONE, relatedClass, getter, setter);
        }

        @Override
        public <R> Collecting<T> toMany(
                ToMany relation,
                Class<R> relatedClass,
                Function<? super T, ? extends @Nullable Collection<? extends R>> getter,
                BiConsumer<? super T, ? super List<R>> setter) {
            return add(relation, Container.MUTABLE_LIST, relatedClass, getter, setter);
        }

        @Override
        public <R> Collecting<T> paged(
                ToMany relation,
                Class<R> relatedClass,
                Function<? super T, ? extends @Nullable Paged<? extends R>> getter,
                BiConsumer<? super T, ? super Paged<R>> setter) {
            return add(relation, Container.PAGED, relatedClass, getter, setter);
        }

        // The signatures above have tied the accessors to the class and to the attribute's values.
        @SuppressWarnings("unchecked")
        private Collecting<T> add(
                Attribute<?> attribute,
                Container container,
                Class<?> element,
                Function<?, ?> getter,
                BiConsumer<?, ?> setter) {
            if (!attribute.type().equals(type)) {
                throw new IllegalArgumentException(
                        mappedClass.getSimpleName() + " is mapped to " + type + ", so it cannot hold " + attribute);
            }
            Accessors added = new Accessors(
                    attribute,
                    container,
                    requireNonNull(element, "relatedClass"),
                    (Function<Object, @Nullable Object>) requireNonNull(getter, "getter"),
                    (BiConsumer<Object, @Nullable Object>) requireNonNull(setter, "setter"));
            if (accessors.putIfAbsent(attribute, added) != null) {
                throw new IllegalArgumentException(attribute + " is mapped twice for " + mappedClass.getSimpleName());
            }
            return this;
        }

        @Override
        public ClassMapping<T> build() {
            return new MappingSpec<>(type, mappedClass, constructor, List.copyOf(accessors.values()));
        }
    }
}
