package dev.rowgraph.web.internal.route;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.access.Exposure;
import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.Escapes;
import dev.rowgraph.web.internal.http.KeyText;
import dev.rowgraph.web.internal.http.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a path below a type names.
 *
 * @param key null for the type's collection
 * @param link null unless the path ends in a relation
 */
record Resource(
        TypeModel type, @Nullable RowKey key, @Nullable Link link) {
    private static final int MOST_SEGMENTS = 3;

    static Resource of(Caller caller, List<String> segments) {
        TypeModel type = caller.type(Escapes.percentDecode(segments.get(0)));
        if (segments.size() == 1) {
            return new Resource(type, null, null);
        } else if (!type.hasPrimaryKey()) {
            throw ErrorCode.NOT_FOUND.problem(
                    type + " has no primary key, so its rows have no address. List them with a filter.");
        } else if (segments.size() > MOST_SEGMENTS || segments.contains("")) {
            throw ErrorCode.NOT_FOUND.problem(
                    "There is no such route. Paths are /{type}, /{type}/{key} and /{type}/{key}/{relation}.");
        } else if (segments.size() < MOST_SEGMENTS) {
            return new Resource(type, KeyText.parse(type, segments.get(1)), null);
        }
        String name = Escapes.percentDecode(segments.get(2));
        if (!(caller.find(type, name) instanceof Link link)) {
            throw ErrorCode.NOT_FOUND.problem(caller.noSuchRelation(type, name));
        }
        return new Resource(type, KeyText.parse(type, segments.get(1)), link);
    }

    RowKey requireKey() {
        return requireNonNull(key);
    }

    /** The methods that the properties open here. A policy may still refuse one of them. */
    List<String> methods(Exposure exposure) {
        List<String> writes;
        if (link == null) {
            writes = !exposure.isWritable(type)
                    ? List.of()
                    : key == null ? List.of("POST", "PATCH", "DELETE") : List.of("PUT", "PATCH", "DELETE");
        } else {
            writes = link.toMany() && exposure.isWritable((link.viaJunction() ? link.entry() : link).targetModel())
                    ? List.of("POST")
                    : List.of();
        }
        return Stream.of(List.of("GET", "HEAD"), writes, List.of("OPTIONS"))
                .flatMap(List::stream)
                .toList();
    }

    Problem notFound() {
        return ErrorCode.NOT_FOUND.problem(
                "There is no " + type + " with the key " + Problem.quote(KeyText.format(requireKey())) + ".");
    }
}
