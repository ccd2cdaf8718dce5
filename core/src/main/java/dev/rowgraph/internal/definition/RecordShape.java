package dev.rowgraph.internal.definition;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.internal.model.Origin;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Takes a record apart and puts it together. */
final class RecordShape {
    private final Attribute<?> handle;
    private final RecordComponent[] components;
    private final Method[] accessors;
    private final Constructor<?> constructor;

    RecordShape(Attribute<?> handle) {
        this.handle = handle;
        components = handle.valueClass().getRecordComponents();
        accessors = Stream.of(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        try {
            constructor = ReflectionUtils.accessibleConstructor(
                    handle.valueClass(),
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            Stream.of(accessors).forEach(ReflectionUtils::makeAccessible);
        } catch (NoSuchMethodException | InaccessibleObjectException closed) {
            throw new Mismatch("Its record cannot be used: " + closed.getMessage());
        }
    }

    /** A handle for each component, named by its path. */
    List<Column<?>> parts() {
        return Stream.of(components)
                .<Column<?>>map(part -> handle.type().column(handle.name() + "." + part.getName(), part.getType()))
                .toList();
    }

    Origin.Embedded origin() {
        return new Origin.Embedded(parts().stream().map(Attribute::name).toList(), this::fold, this::unfold);
    }

    private Object fold(@Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && components[i].getType().isPrimitive()) {
                throw new IllegalStateException(handle + "." + components[i].getName() + " is null, which a component"
                        + " of type " + components[i].getType() + " cannot hold");
            }
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException refused) {
            throw new IllegalStateException(
                    handle + " holds values that its record refuses: " + refused.getCause(), refused.getCause());
        }
    }

    private @Nullable Object[] unfold(Object record) {
        return Stream.of(accessors)
                .map(accessor -> ReflectionUtils.invokeMethod(accessor, record))
                .toArray();
    }
}
