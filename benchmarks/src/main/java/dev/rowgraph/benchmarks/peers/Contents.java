package dev.rowgraph.benchmarks.peers;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Copies any library's objects into records, by property name, so that results can be compared. */
final class Contents {
    private Contents() {}

    /** The records for an object, or for a collection of them. */
    static <T> List<T> of(Object value, Class<T> shape) {
        List<Object> items = new ArrayList<>(value instanceof Collection<?> several ? several : List.of(value));
        if (value instanceof HashSet) {
            items.sort(Comparator.comparing(
                    item -> (Integer) requireNonNull(property(item, shape.getRecordComponents()[0]))));
        }
        return items.stream().map(item -> copy(item, shape)).toList();
    }

    private static <T> T copy(Object source, Class<T> shape) {
        RecordComponent[] components = shape.getRecordComponents();
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            Object value = property(source, components[i]);
            Class<?> type = components[i].getType();
            if (value != null && type == List.class) {
                value = of(
                        value,
                        ResolvableType.forType(components[i].getGenericType())
                                .getGeneric(0)
                                .toClass());
            } else if (value != null && type.isRecord()) {
                value = copy(value, type);
            }
            values[i] = value;
        }
        Constructor<T> constructor = BeanUtils.getResolvableConstructor(shape);
        return BeanUtils.instantiateClass(constructor, values);
    }

    private static @Nullable Object property(Object source, RecordComponent component) {
        String name = component.getName();
        if (source instanceof Map<?, ?> json) {
            return json.get(name);
        } else if (source instanceof Entity entity) {
            return component.getType() == List.class
                    ? entity.get(entity.type().toMany(name))
                    : component.getType().isRecord()
                            ? entity.get(entity.type().toOne(name))
                            : entity.get(entity.type().attribute(name, Object.class));
        }
        Method method = ReflectionUtils.findMethod(source.getClass(), name);
        if (method != null) {
            ReflectionUtils.makeAccessible(method);
            return ReflectionUtils.invokeMethod(method, source);
        }
        Field field = requireNonNull(ReflectionUtils.findField(source.getClass(), name), name);
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, source);
    }
}
