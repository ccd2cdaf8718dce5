package dev.rowgraph.autoconfigure.internal;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.EntityStore;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ReflectionUtils;

/** Matches when the application has store beans, and each needs another store injected, so none is there to wrap. */
public final class OnlyWrappersCondition implements Condition {

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        ConfigurableListableBeanFactory beans = requireNonNull(context.getBeanFactory());
        String[] stores = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, EntityStore.class, true, false);
        return stores.length > 0 && Stream.of(stores).allMatch(name -> needsAStore(beans, name));
    }

    private static boolean needsAStore(ConfigurableListableBeanFactory beans, String name) {
        if (!beans.containsBeanDefinition(name)
                || !(beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition)
                || definition.getInstanceSupplier() != null) {
            return false;
        }
        List<Executable> injected = new ArrayList<>();
        List<AnnotatedElement> points = new ArrayList<>();
        Class<?> type = beans.getType(name, false);
        if (definition.getResolvedFactoryMethod() != null) {
            injected.add(definition.getResolvedFactoryMethod());
        } else if (type != null) {
            injected.addAll(List.of(type.getDeclaredConstructors()));
            ReflectionUtils.doWithFields(
                    type, points::add, field -> field.isAnnotationPresent(Autowired.class) && isStore(field.getType()));
        }
        injected.stream()
                .flatMap(executable -> Stream.of(executable.getParameters()))
                .filter(parameter -> isStore(parameter.getType()))
                .forEach(points::add);
        // A lazy reference may be the bean's own.
        return points.stream().anyMatch(point -> !point.isAnnotationPresent(Lazy.class));
    }

    private static boolean isStore(Class<?> type) {
        return EntityStore.class.isAssignableFrom(type);
    }
}
