package dev.rowgraph.internal.mapping;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.mapping.PlanCompiler.Target;
import dev.rowgraph.internal.model.TypeModel;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A store's class mappings, and the plans of the classes that it has met. It is thread-safe. */
@Spi
public final class Mappings {
    private final DomainModel domain;
    private final Map<Target, MappingSpec<?>> declared = new LinkedHashMap<>();
    private final Map<Target, ClassPlan> plans = new ConcurrentHashMap<>();

    /** Checks every mapping against the domain. */
    public Mappings(Domain domain, Collection<? extends ClassMapping<?>> mappings) {
        this.domain = (DomainModel) domain;
        for (ClassMapping<?> mapping : mappings) {
            Target target = new Target(this.domain.type(mapping.type()), mapping.mappedClass());
            if (declared.put(target, (MappingSpec<?>) mapping) != null) {
                throw new InvalidDataAccessApiUsageException(
                        mapping.mappedClass().getName() + " has two mappings for " + mapping.type());
            }
        }
        declared.keySet().forEach(this::plan);
    }

    /** The same mappings, checked against another domain. */
    public Mappings over(Domain other) {
        return new Mappings(other, declared.values());
    }

    ClassPlan plan(EntityType type, Class<?> javaClass, ComputedNames computed) {
        return plan(new Target(domain.type(type), javaClass, computed));
    }

    /** An object of a subclass, such as a proxy, has the mapping of its nearest superclass that has one. */
    ClassPlan planOf(EntityType type, Object object) {
        TypeModel model = domain.type(type);
        Class<?> mapped = object.getClass();
        while (mapped != null && !declared.containsKey(new Target(model, mapped))) {
            mapped = mapped.getSuperclass();
        }
        return plan(new Target(model, mapped == null ? object.getClass() : mapped));
    }

    private ClassPlan plan(Target target) {
        ClassPlan plan = plans.get(target);
        if (plan != null) {
            return plan;
        }
        synchronized (this) {
            plans.putAll(new PlanCompiler(declared, plans).compile(target));
            return Objects.requireNonNull(plans.get(target));
        }
    }

    int referenceDepth() {
        return domain.referenceDepth();
    }
}
