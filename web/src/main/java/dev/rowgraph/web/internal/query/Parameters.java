package dev.rowgraph.web.internal.query;

import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Escapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's parameters, in their order. */
public final class Parameters {
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private int size;

    /** @param query as it stands in a URL; null for none */
    public static Parameters parse(@Nullable String query) {
        Parameters parameters = new Parameters();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            int equals = pair.indexOf('=');
            if (!pair.isEmpty()) {
                parameters.add(
                        decode(equals < 0 ? pair : pair.substring(0, equals)),
                        equals < 0 ? "" : decode(pair.substring(equals + 1)));
            }
        }
        return parameters;
    }

    private static String decode(String text) {
        return Escapes.percentDecode(text.replace('+', ' '));
    }

    public void add(String name, String value) {
        size++;
        values.computeIfAbsent(name, each -> new ArrayList<>(1)).add(value);
    }

    /** The number of values, over all names. */
    public int size() {
        return size;
    }

    public Set<String> names() {
        return values.keySet();
    }

    /** Null if it is absent. */
    public @Nullable String single(String name) {
        List<String> given = values.get(name);
        if (given != null && given.size() > 1) {
            throw ApiException.badRequest("The parameter " + ApiException.quote(name) + " is given more than once.");
        }
        return given == null ? null : given.get(0);
    }

    /** The allowed value that the parameter has, in any case; null if it is absent. */
    public @Nullable String choice(String name, String... allowed) {
        String given = single(name);
        return given == null
                ? null
                : Stream.of(allowed)
                        .filter(given::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> ApiException.badRequest("The parameter " + name + " must be "
                                + String.join(" or ", allowed) + ", but is " + ApiException.quote(given) + "."));
    }

    /** Each value of a parameter that may be repeated. */
    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** The items of a list that commas or repetition separate. */
    public List<String> list(String name) {
        List<String> items = values.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isBlank())
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(String::strip)
                .toList();
        if (items.contains("")) {
            throw ApiException.badRequest("The parameter " + ApiException.quote(name) + " has an empty item.");
        }
        return items;
    }

    /** A copy without these parameters. */
    public Parameters without(String... names) {
        Parameters rest = new Parameters();
        values.forEach((name, given) -> rest.values.put(name, new ArrayList<>(given)));
        Stream.of(names).forEach(rest.values::remove);
        return rest;
    }

    /** Refuses every parameter but these. */
    public void allowOnly(String... allowed) {
        for (String name : values.keySet()) {
            if (!List.of(allowed).contains(name)) {
                throw unknown(name, name, List.of(allowed));
            }
        }
    }

    /** @param option the part of the name that is wrong */
    public static ApiException unknown(String name, String option, Collection<String> known) {
        return ApiException.badRequest(
                "There is no parameter " + ApiException.quote(name) + " here." + Suggestions.hint(option, known));
    }
}
