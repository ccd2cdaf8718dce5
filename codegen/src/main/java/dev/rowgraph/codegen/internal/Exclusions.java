package dev.rowgraph.codegen.internal;

import dev.rowgraph.Attribute;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.model.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.springframework.util.PatternMatchUtils;

/** The types and attributes that get no handle, as {@code type} or {@code type.attribute} with {@code *} wildcards. */
final class Exclusions {
    private final String[] patterns;

    /** Refuses a pattern that matches nothing, since it is misspelt or outdated. */
    Exclusions(List<String> given, Domain domain) throws MojoFailureException {
        patterns = given.stream().map(String::strip).toArray(String[]::new);
        List<String> names = new ArrayList<>();
        for (TypeInfo type : domain.types()) {
            names.add(type.type().name());
            type.attributes().forEach(each -> names.add(each.attribute().toString()));
            type.relations().forEach(each -> names.add(each.relation().toString()));
        }
        for (String pattern : patterns) {
            if (names.stream().noneMatch(name -> matches(pattern, name))) {
                throw new MojoFailureException("The exclusion '" + pattern + "' matches no type or attribute."
                        + Suggestions.hint(pattern, names));
            }
        }
    }

    boolean keeps(EntityType type) {
        return keeps(type.name());
    }

    boolean keeps(Attribute<?> attribute) {
        return keeps(attribute.toString());
    }

    private boolean keeps(String name) {
        return Stream.of(patterns).noneMatch(pattern -> matches(pattern, name));
    }

    /** A pattern without a dot is about types alone. */
    private static boolean matches(String pattern, String name) {
        return pattern.contains(".") == name.contains(".") && PatternMatchUtils.simpleMatch(pattern, name);
    }
}
