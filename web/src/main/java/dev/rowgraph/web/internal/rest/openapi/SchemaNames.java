package dev.rowgraph.web.internal.rest.openapi;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.TypeModel;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Names each type's schemas and operations, within the ASCII that OpenAPI allows and without clashes. */
final class SchemaNames {
    private static final List<String> SUFFIXES = List.of("", "Input", "Page", "Items");

    private final Map<TypeModel, String> stems = new HashMap<>();
    private final Set<String> operations = new HashSet<>();

    SchemaNames(List<TypeModel> types, Set<?> reserved) {
        // Generators write a file for each schema, and not every file system tells cases apart.
        Set<String> taken =
                reserved.stream().map(name -> lower(name.toString())).collect(Collectors.toCollection(HashSet::new));
        for (TypeModel type : types) {
            String stem = pascal(type.name());
            for (int suffix = 2; !Collections.disjoint(taken, family(stem)); suffix++) {
                stem = pascal(type.name()) + suffix;
            }
            taken.addAll(family(stem));
            stems.put(type, stem);
        }
    }

    private static List<String> family(String stem) {
        return SUFFIXES.stream().map(suffix -> lower(stem + suffix)).toList();
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static String pascal(String name) {
        String words = Names.words(name).stream().map(Names::capitalized).collect(Collectors.joining());
        return Normalizer.normalize(words, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .mapToObj(c -> c < 128 ? Character.toString(c) : "U" + Integer.toHexString(c))
                .collect(Collectors.joining());
    }

    String row(TypeModel type) {
        return requireNonNull(stems.get(type));
    }

    String input(TypeModel type) {
        return row(type) + "Input";
    }

    String page(TypeModel type) {
        return row(type) + "Page";
    }

    /** The answer to an insert of several rows. */
    String items(TypeModel type) {
        return row(type) + "Items";
    }

    String operation(String wanted) {
        return Names.claim(wanted, operations);
    }
}
