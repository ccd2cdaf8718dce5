package dev.rowgraph.codegen.internal;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.domain.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The Java sources of a domain. They depend on nothing but the schema: no date, no version, no catalogue order. */
final class Sources {
    /** The JVM allows a constructor 255 arguments, and calling it through a method handle takes two of them. */
    private static final int MOST_COMPONENTS = 253;

    private final String packageName;
    private final Exclusions exclusions;
    private final List<TypeInfo> types;
    private final JavaNames classNames = new JavaNames();
    private final Map<EntityType, String> interfaces = new HashMap<>();
    private final Set<String> classes = new HashSet<>();

    Sources(Domain domain, String packageName, Exclusions exclusions) {
        this.packageName = packageName;
        this.exclusions = exclusions;
        types = domain.types().stream()
                .filter(type -> exclusions.keeps(type.type()))
                .sorted(Comparator.comparing(type -> type.type().name()))
                .toList();
        types.forEach(type ->
                interfaces.put(type.type(), classNames.claimClass(type.type().name())));
        classes.addAll(interfaces.values());
    }

    /** The text of each file, by its name. */
    SortedMap<String, String> generate(boolean records, Consumer<String> warnings) {
        SortedMap<String, String> files = new TreeMap<>();
        for (TypeInfo type : types) {
            files.put(interfaces.get(type.type()) + ".java", handles(type));
            if (records && columns(type).size() > MOST_COMPONENTS) {
                warnings.accept(type.type() + " gets no record: it has "
                        + columns(type).size() + " columns, and a record can hold " + MOST_COMPONENTS);
            } else if (records) {
                String name = classNames.claimClass(type.type().name() + "_record");
                files.put(name + ".java", record(type, name));
            }
        }
        return files;
    }

    private List<AttributeInfo> columns(TypeInfo type) {
        return type.attributes().stream()
                .filter(each -> exclusions.keeps(each.attribute()))
                .toList();
    }

    private String link(EntityType type) {
        return interfaces.containsKey(type) ? "{@link " + interfaces.get(type) + "}" : "{@code " + type + "}";
    }

    private String handles(TypeInfo type) {
        JavaFile file = new JavaFile(packageName, classes);
        JavaNames constants = new JavaNames();
        String entityType = file.name(EntityType.class);
        file.line("/** " + comment(type.comment()).orElse("The handles of {@code " + type.type() + "}.") + " */")
                .line("public interface " + interfaces.get(type.type()) + " {")
                .line("    %s %s = %s.of(\"%s\");"
                        .formatted(entityType, constants.claimConstant("type"), entityType, type.type()));
        for (AttributeInfo attribute : columns(type)) {
            file.line("");
            describe(type, attribute).ifPresent(text -> file.line("    /** " + text + " */"));
            file.line("    "
                    + column(
                            file,
                            attribute,
                            constants.claimConstant(attribute.attribute().name())));
        }
        for (RelationInfo info : type.relations().stream()
                .filter(each -> exclusions.keeps(each.relation()))
                .sorted(Comparator.comparing(each -> each.relation().name()))
                .toList()) {
            Relation<?> relation = info.relation();
            file.line("")
                    .line("    /** " + describe(info) + " */")
                    .line("    %s %s = TYPE.%s(\"%s\");"
                            .formatted(
                                    file.name(relation.getClass()),
                                    constants.claimConstant(relation.name()),
                                    relation instanceof ToMany ? "toMany" : "toOne",
                                    relation.name()));
        }
        return file.line("}").text();
    }

    private static String column(JavaFile file, AttributeInfo attribute, String constant) {
        String name = attribute.attribute().name();
        if (attribute.valueType() == ValueType.TEXT) {
            return "%s %s = TYPE.text(\"%s\");".formatted(file.name(TextColumn.class), constant, name);
        }
        boolean array = attribute.valueType() == ValueType.ARRAY;
        String valueClass = file.name(attribute.attribute().valueClass());
        return "%s<%s> %s = TYPE.%s(\"%s\", %s.class);"
                .formatted(
                        file.name(Column.class),
                        valueClass + typeArgument(file, attribute),
                        constant,
                        array ? "array" : "column",
                        name,
                        array ? file.name(elementClass(attribute)) : valueClass);
    }

    private static String typeArgument(JavaFile file, AttributeInfo attribute) {
        return attribute.valueType() == ValueType.ARRAY ? "<" + file.name(elementClass(attribute)) + ">" : "";
    }

    private static Class<?> elementClass(AttributeInfo array) {
        ValueType element = array.elementType().orElse(ValueType.ARRAY);
        return element == ValueType.ARRAY ? Object.class : element.valueClass();
    }

    private static Optional<String> comment(Optional<String> text) {
        return text.map(JavaFile::escaped).filter(escaped -> !escaped.isEmpty());
    }

    private static Optional<String> describe(TypeInfo type, AttributeInfo attribute) {
        List<String> sentences = new ArrayList<>();
        comment(attribute.comment())
                .ifPresent(text -> sentences.add(text.matches(".*[\\p{L}\\p{N}]") ? text + "." : text));
        if (type.primaryKey().contains(attribute.attribute())) {
            sentences.add(type.primaryKey().size() == 1 ? "The primary key." : "A part of the primary key.");
        }
        if (!attribute.allowedValues().isEmpty()) {
            sentences.add(attribute.allowedValues().stream()
                    .map(value -> JavaFile.escaped(value.toString()))
                    .collect(Collectors.joining(", ", "One of ", ".")));
        }
        return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
    }

    private String describe(RelationInfo relation) {
        String way = relation.junction()
                .map(junction -> "through " + link(junction))
                .orElseGet(() -> (relation.owning()
                                ? relation.columns().keySet()
                                : relation.columns().values())
                        .stream()
                                .map(column -> "{@code " + column.name() + "}")
                                .collect(Collectors.joining(" and ", relation.owning() ? "by " : "by its ", "")));
        return "Leads to " + link(relation.target()) + ", " + way + ".";
    }

    private String record(TypeInfo type, String name) {
        JavaFile file = new JavaFile(packageName, classes);
        List<String> components = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        for (AttributeInfo attribute : columns(type)) {
            Class<?> valueClass = attribute.attribute().valueClass();
            String component = JavaNames.component(attribute.attribute().name());
            // What the database fills in is null until the insert.
            components.add("\n        " + (attribute.required() ? file.name(valueClass) : file.nullable(valueClass))
                    + typeArgument(file, attribute) + " " + component);
            describe(type, attribute).ifPresent(text -> parameters.add(" * @param " + component + " " + text));
        }
        file.line("/**").line(" * The columns of " + link(type.type()) + ".");
        if (!parameters.isEmpty()) {
            parameters.forEach(file.line(" *")::line);
        }
        return file.line(" */")
                .line("public record " + name + "(" + String.join(",", components) + ") {}")
                .text();
    }
}
