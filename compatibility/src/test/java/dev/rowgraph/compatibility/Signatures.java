package dev.rowgraph.compatibility;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Describes a class by all that a program's source or bytecode can depend on. */
final class Signatures {
    private final Facts facts;
    private final Class<?> type;
    private final String name;

    /** @param name the class's name in the facts */
    Signatures(Facts facts, Class<?> type, String name) {
        this.facts = facts;
        this.type = type;
        this.name = name;
    }

    static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.getName().contains(".internal.")
                && !isBeta(type)
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Such API may still change. The mark is known by its name, since each release has its own class for it. */
    private static boolean isBeta(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .anyMatch(mark -> mark.annotationType().getName().equals("dev.rowgraph.Beta"));
    }

    private static boolean isVisible(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }

    /** @param implementedByUsers false where the class may gain abstract methods */
    void describe(boolean implementedByUsers) {
        describeType();
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers()) && !isBeta(constructor)) {
                describeCall(constructor, "new", name);
            }
        }
        // Inherited members count as the class's own, so that one may move to a supertype.
        Set<String> seen = new HashSet<>();
        for (Class<?> owner : hierarchy()) {
            for (Method method : owner.getDeclaredMethods()) {
                boolean inherited = owner == type || !(owner.isInterface() && isStatic(method.getModifiers()));
                if (isOwn(owner)
                        && inherited
                        && isVisible(method.getModifiers())
                        && !method.isSynthetic()
                        && !isBeta(method)
                        && seen.add(erased(method))
                        && !overridesLibrary(method)) {
                    describeMethod(method);
                }
            }
            for (Field field : owner.getDeclaredFields()) {
                if (isOwn(owner) && isVisible(field.getModifiers()) && !isBeta(field) && seen.add(field.getName())) {
                    describeField(field);
                }
            }
        }
        if (implementedByUsers && isExtensible()) {
            Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                    .filter(method -> isAbstract(method.getModifiers()) && method.getDefaultValue() == null)
                    .filter(method ->
                            ReflectionUtils.findMethod(Object.class, method.getName(), method.getParameterTypes())
                                    == null)
                    .forEach(method -> facts.demand(name, "has the abstract method " + erased(method)));
        }
    }

    private void describeType() {
        String kind = type.isAnnotation()
                ? "annotation"
                : type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
        facts.offer(name, "is " + access(type.getModifiers()) + kind + variables(type.getTypeParameters()));
        if (isExtensible()) {
            facts.offer(name, "can be extended");
        }
        if (!isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
            facts.offer(name, "can be instantiated");
        }
        for (Class<?> supertype : hierarchy()) {
            if (supertype != type && supertype != Object.class && isVisible(supertype)) {
                ResolvableType resolved = ResolvableType.forClass(type).as(supertype);
                facts.offer(
                        name,
                        "is a "
                                + (resolved.hasUnresolvableGenerics()
                                        ? text(resolved.getType())
                                        : shorten(resolved.toString())));
            }
        }
        if (type.isRecord()) {
            facts.offer(
                    name,
                    Stream.of(type.getRecordComponents())
                            .map(component -> text(component.getGenericType()) + " " + component.getName())
                            .collect(joining(", ", "has the components (", ")")));
        }
        if (type.isSealed() && isAbstract(type.getModifiers())) {
            Stream.of(type.getPermittedSubclasses())
                    .forEach(subclass -> facts.demand(name, "a switch has to cover " + text(subclass)));
        }
        if (type.isAnnotationPresent(Retention.class)) {
            facts.offer(
                    name,
                    "is retained in " + type.getAnnotation(Retention.class).value());
        }
        if (type.isAnnotationPresent(Target.class)) {
            Stream.of(type.getAnnotation(Target.class).value())
                    .forEach(target -> facts.offer(name, "can annotate " + target));
        }
    }

    private void describeMethod(Method method) {
        String subject = describeCall(method, method.getName(), text(method.getGenericReturnType()));
        if (method.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)) {
            facts.demand(subject, "may return null");
        }
        if (!type.isInterface()
                && isExtensible()
                && !isFinal(method.getModifiers())
                && !isStatic(method.getModifiers())) {
            facts.offer(subject, "can be overridden");
        }
        if (method.getDefaultValue() != null) {
            facts.offer(subject, "defaults to " + Arrays.deepToString(new Object[] {method.getDefaultValue()}));
        }
    }

    private String describeCall(Executable call, String callName, String result) {
        String subject = name + "#" + callName + "(" + texts(Stream.of(call.getGenericParameterTypes())) + ")";
        String checked = texts(Stream.of(call.getGenericExceptionTypes())
                .filter(thrown -> !(thrown instanceof Class<?> known
                        && (RuntimeException.class.isAssignableFrom(known) || Error.class.isAssignableFrom(known)))));
        facts.offer(
                subject,
                access(call.getModifiers())
                        + (variables(call.getTypeParameters()) + " " + result).strip()
                        + (checked.isEmpty() ? "" : " throws " + checked));
        if (call.isVarArgs()) {
            facts.offer(subject, "takes varargs");
        }
        for (int i = 0; i < call.getAnnotatedParameterTypes().length; i++) {
            if (call.getAnnotatedParameterTypes()[i].isAnnotationPresent(Nullable.class)) {
                facts.offer(subject, "takes null as argument " + (i + 1));
            }
        }
        return subject;
    }

    private void describeField(Field field) {
        String subject = name + "#" + field.getName();
        facts.offer(subject, access(field.getModifiers()) + text(field.getGenericType()));
        if (!isFinal(field.getModifiers())) {
            facts.offer(subject, "can be assigned");
        } else if (field.isEnumConstant()) {
            facts.offer(subject, "has the ordinal " + ((Enum<?>) valueOf(field)).ordinal());
            facts.demand(name, "a switch has to cover " + field.getName());
        } else if (isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class)) {
            facts.offer(subject, "has the value " + JsonComparison.JSON.writeValueAsString(valueOf(field)));
        }
    }

    static Object valueOf(Field constant) {
        ReflectionUtils.makeAccessible(constant);
        return Objects.requireNonNull(ReflectionUtils.getField(constant, null));
    }

    /** The class, then its superclasses, then their interfaces. */
    private List<Class<?>> hierarchy() {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> next = type; next != null; next = next.getSuperclass()) {
            all.add(next);
        }
        for (int i = 0; i < all.size(); i++) {
            Stream.of(all.get(i).getInterfaces())
                    .filter(next -> !all.contains(next))
                    .forEach(all::add);
        }
        return all;
    }

    private boolean isOwn(Class<?> owner) {
        return owner == type || owner.getName().startsWith("dev.rowgraph.");
    }

    /** Such a method, like {@code toString}, stays callable when the override goes. */
    private boolean overridesLibrary(Method method) {
        return hierarchy().stream()
                .filter(owner -> !isOwn(owner))
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                .anyMatch(other -> isPublic(other.getModifiers())
                        && erased(other).equals(erased(method))
                        && other.getReturnType() == method.getReturnType());
    }

    private boolean isExtensible() {
        return !type.isSealed()
                && !isFinal(type.getModifiers())
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors())
                                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
    }

    private static String access(int modifiers) {
        return (isPublic(modifiers) ? "public " : "protected ") + (isStatic(modifiers) ? "static " : "");
    }

    private static String erased(Method method) {
        return method.getName() + "(" + texts(Stream.of(method.getParameterTypes())) + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        Collection<String> declared = Stream.of(variables)
                .map(variable -> variable.getName()
                        + (variable.getBounds()[0] == Object.class
                                ? ""
                                : " extends " + texts(Stream.of(variable.getBounds()))))
                .toList();
        return declared.isEmpty() ? "" : "<" + String.join(", ", declared) + ">";
    }

    private static String texts(Stream<? extends Type> types) {
        return types.map(Signatures::text).collect(joining(", "));
    }

    private static String text(Type type) {
        return shorten(type.getTypeName());
    }

    /** Drops the commonest packages, to keep the lines readable. */
    static String shorten(String names) {
        return names.replaceAll("\\b(java\\.lang\\.|java\\.util\\.|dev\\.rowgraph\\.)", "");
    }
}
