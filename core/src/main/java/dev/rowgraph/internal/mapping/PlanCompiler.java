package dev.rowgraph.internal.mapping;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.ReflectionUtils;

/** Checks a class, and all that it reaches, against the domain, and makes their plans. */
final class PlanCompiler {

    record Target(TypeModel type, Class<?> javaClass, ComputedNames computed) {

        Target(TypeModel type, Class<?> javaClass) {
            this(type, javaClass, ComputedNames.NONE);
        }
    }

    private final Map<Target, MappingSpec<?>> mappings;
    private final Map<Target, ClassPlan> known;
    private final Map<Target, ClassPlan> made = new HashMap<>();

    PlanCompiler(Map<Target, MappingSpec<?>> mappings, Map<Target, ClassPlan> known) {
        this.mappings = mappings;
        this.known = known;
    }

    /** The plans that were not known yet. */
    Map<Target, ClassPlan> compile(Target root) {
        plan(root, "");
        for (ClassPlan plan : made.values()) {
            for (RelationProperty relation : plan.relations) {
                relation.recursive = reaches(relation.target, plan, new HashSet<>());
                plan.recursive |= relation.recursive;
            }
        }
        return made;
    }

    private static boolean reaches(ClassPlan from, ClassPlan to, Set<ClassPlan> seen) {
        return from.isRecord
                && seen.add(from)
                && (from == to || Stream.of(from.relations).anyMatch(next -> reaches(next.target, to, seen)));
    }

    private ClassPlan plan(Target target, String usedBy) {
        ClassPlan plan = made.getOrDefault(target, known.get(target));
        if (plan != null) {
            return plan;
        }
        MappingSpec<?> mapping = mappings.get(new Target(target.type(), target.javaClass()));
        if (mapping == null && !target.javaClass().isRecord()) {
            throw new InvalidDataAccessApiUsageException(target.javaClass().getName() + usedBy
                    + " is no record, and the store has no ClassMapping of it for " + target.type());
        }
        plan = new ClassPlan(target.type(), target.javaClass(), target.computed());
        made.put(target, plan);
        plan.complete(mapping == null ? components(plan) : accessors(plan, mapping));
        return plan;
    }

    private List<Property> accessors(ClassPlan plan, MappingSpec<?> mapping) {
        plan.constructor = mapping.constructor();
        List<Property> properties = new ArrayList<>();
        for (MappingSpec.Accessors each : mapping.accessors()) {
            String name = plan + "." + each.attribute().name();
            Property.Access access = new Property.Access(name, -1, each.container(), each.getter(), each.setter());
            Member member = lookUp(plan, () -> plan.type.member(each.attribute()));
            if (member instanceof Field field) {
                boolean counted = field.isGenerated() && Number.class.isAssignableFrom(each.element());
                Object blank = counted ? each.getter().apply(plan.newObject()) : null;
                properties.add(new ValueProperty(access, field, each.element(), null, blank));
            } else {
                properties.add(relation(plan, access, (Link) member, each.element()));
            }
        }
        return properties;
    }

    private List<Property> components(ClassPlan plan) {
        RecordComponent[] components = plan.javaClass.getRecordComponents();
        List<Property> properties = new ArrayList<>();
        try {
            plan.recordConstructor = MethodHandles.lookup()
                    .unreflectConstructor(ReflectionUtils.accessibleConstructor(
                            plan.javaClass,
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new)))
                    .asFixedArity()
                    .asType(MethodType.genericMethodType(components.length))
                    .asSpreader(Object[].class, components.length);
            for (RecordComponent component : components) {
                properties.add(component(plan, component, properties.size()));
            }
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            throw new InvalidDataAccessApiUsageException(plan + " cannot be used: " + closed.getMessage(), closed);
        }
        return properties;
    }

    private Property component(ClassPlan plan, RecordComponent component, int index) throws IllegalAccessException {
        String name = plan + "." + component.getName();
        if (plan.computed.own().contains(component.getName())) {
            return computed(
                    plan,
                    component,
                    new Property.Access(
                            name,
                            index,
                            component.getType() == Optional.class ? Container.of(Optional.class) : Container.NONE,
                            getter(component.getAccessor()),
                            null));
        }
        // An underscore at either end makes a Java name of `class` or `2ndLine`.
        String attribute = plan.type.findMember(component.getName()) != null
                ? component.getName()
                : component.getName().replaceAll("^_+|_+$", "");
        Member member = lookUp(plan, () -> plan.type.member(attribute));
        Container container = Container.of(component.getType());
        if (member instanceof Field && container.holdsMany()) {
            container = Container.NONE;
        }
        ResolvableType declared = ResolvableType.forType(component.getGenericType());
        ResolvableType content = container == Container.NONE ? declared : declared.getGeneric(0);
        Property.Access access = new Property.Access(name, index, container, getter(component.getAccessor()), null);
        return member instanceof Link link
                ? relation(plan, access, link, content.toClass())
                : value(access, (Field) member, content);
    }

    /** The value's type is known only once the select is bound, so it is converted as it is read. */
    private static ValueProperty computed(ClassPlan plan, RecordComponent component, Property.Access access) {
        ResolvableType declared = ResolvableType.forType(component.getGenericType());
        Class<?> content = (access.container() == Container.NONE ? declared : declared.getGeneric(0)).toClass();
        return new ValueProperty(
                access, Field.adHoc(plan.type, component.getName(), SqlType.of(ValueType.TEXT)), content, null, null);
    }

    private static Member lookUp(ClassPlan plan, Supplier<Member> member) {
        try {
            return member.get();
        } catch (InvalidDataAccessApiUsageException badValue) {
            throw new InvalidDataAccessApiUsageException(
                    plan + " does not fit its type: " + badValue.getMessage(), badValue);
        }
    }

    private static ValueProperty value(Property.Access access, Field field, ResolvableType declared) {
        Class<?> raw = declared.toClass();
        requireConversion(access, field, field.valueClass(), raw);
        Class<?> stored = field.valueClass() == List.class && !field.isConverted()
                ? field.elementType().map(ValueType::valueClass).orElse(null)
                : null;
        Class<?> element = declared.getGeneric(0).toClass();
        if (stored != null) {
            requireConversion(access, field, stored, element);
        }
        return new ValueProperty(
                access,
                field,
                raw,
                stored == null || element.isAssignableFrom(stored) ? null : element,
                raw.isPrimitive() ? Array.get(Array.newInstance(raw, 1), 0) : null);
    }

    private static void requireConversion(Property.Access access, Field field, Class<?> from, Class<?> to) {
        if (!Conversions.exists(from, Conversions.boxed(to))) {
            throw new InvalidDataAccessApiUsageException(access.name() + " holds " + to.getSimpleName() + ", but "
                    + field + " holds " + from.getSimpleName());
        }
    }

    private RelationProperty relation(ClassPlan plan, Property.Access access, Link link, Class<?> related) {
        if (link.toMany() != access.container().holdsMany()) {
            throw new InvalidDataAccessApiUsageException(link + " is a "
                    + (link.toMany()
                            ? "to-many, so " + access.name() + " must be a List, a Set or a Paged"
                            : "to-one, so " + access.name() + " cannot be a collection"));
        }
        return new RelationProperty(
                access,
                link,
                plan(
                        new Target(link.targetModel(), related, plan.computed.below(link)),
                        ", which " + access.name() + " holds,"));
    }

    private static Function<Object, @Nullable Object> getter(Method accessor) throws IllegalAccessException {
        ReflectionUtils.makeAccessible(accessor);
        MethodHandle handle = MethodHandles.lookup().unreflect(accessor).asType(MethodType.genericMethodType(1));
        return record -> {
            try {
                return handle.invokeExact(record);
            } catch (RuntimeException | Error failure) {
                throw failure;
            } catch (Throwable undeclared) {
                throw new IllegalStateException(undeclared);
            }
        };
    }
}
