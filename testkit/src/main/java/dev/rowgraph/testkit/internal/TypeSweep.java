package dev.rowgraph.testkit.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The requests that a sweep sends for one type. */
public final class TypeSweep {
    private static final int LONGEST_FILTER_VALUE = 200;

    /** A filter by the text of such a value need not find it. */
    private static final Set<String> NOT_FILTERED_BY_VALUE = Set.of("json", "array", "embedded", "float", "double");

    /** A key that needs no escapes in a path. */
    private static final Pattern PLAIN_KEY = Pattern.compile("[\\w-]+");

    private final SweepClient client;
    private final JsonNode type;
    private final String path;
    private final List<String> key;
    private final List<String> failures = new ArrayList<>();

    private TypeSweep(SweepClient client, JsonNode type) {
        this.client = client;
        this.type = type;
        path = "/" + SweepClient.encode(name());
        key = texts(type.path("key"));
    }

    public static List<TypeSweep> all(SweepClient client) {
        SweepClient.Answer description = client.get("");
        if (!description.succeeded() || description.json().path("types").isEmpty()) {
            throw new AssertionError("There is no type to test: " + description);
        }
        return description
                .json()
                .path("types")
                .valueStream()
                .map(type -> new TypeSweep(client, type))
                .toList();
    }

    public String name() {
        return nameOf(type);
    }

    private static String nameOf(JsonNode described) {
        return described.path("name").asString();
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    /** @return a line for each request that failed */
    public List<String> run(boolean writes) {
        SweepClient.Answer list = expect(client.get(path + "?limit=1&count=true"));
        if (!list.succeeded()) {
            return failures;
        }
        JsonNode row = list.json().path("items").path(0);
        type.path("attributes").forEach(attribute -> read(attribute, row));
        type.path("relations").forEach(relation -> get("include", nameOf(relation)));
        SweepClient.Answer csv = get("format", "csv");
        List<String> operations = texts(type.path("operations"));
        if (writes && !key.isEmpty() && operations.contains("update") && row.isObject()) {
            address(row)
                    .ifPresent(address -> expect(client.send("PATCH", address, SweepClient.JSON_TYPE, row.toString())));
            if (csv.succeeded()) {
                expect(client.send(
                        "POST",
                        path + "?onConflict=" + SweepClient.encode(String.join(",", key)),
                        "text/csv; charset=utf-8",
                        csv.body()));
            }
        }
        if (writes && !key.isEmpty() && operations.containsAll(List.of("insert", "delete"))) {
            insertAndDelete(row);
        }
        return failures;
    }

    private void read(JsonNode attribute, JsonNode row) {
        String name = nameOf(attribute);
        if (attribute.path("transient").asBoolean(false)
                || attribute.path("derived").asBoolean(false)) {
            return;
        }
        get("fields", name);
        get("filter", name + "=null=false");
        SweepClient.Answer sorted = get("sort", "-" + name);
        JsonNode next = sorted.succeeded() ? sorted.json().path("next") : null;
        if (next != null && next.isString()) {
            expect(client.get(path + "?limit=1&sort=-" + SweepClient.encode(name) + "&after="
                    + SweepClient.encode(next.asString())));
        }
        if (row.hasNonNull(name)
                && !NOT_FILTERED_BY_VALUE.contains(attribute.path("type").asString())
                && row.path(name).asString().length() <= LONGEST_FILTER_VALUE) {
            SweepClient.Answer found = get("filter", equalTo(row, name));
            if (found.succeeded() && found.json().path("items").isEmpty()) {
                failures.add(found + ", although a row has that value");
            }
        }
    }

    private static String equalTo(JsonNode row, String name) {
        return name + "==\"" + row.path(name).asString().replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }

    private Optional<String> address(JsonNode row) {
        List<String> parts =
                key.stream().map(name -> row.path(name).asString("")).toList();
        return parts.stream().allMatch(PLAIN_KEY.asMatchPredicate())
                ? Optional.of(path + "/" + String.join(",", parts))
                : Optional.empty();
    }

    /** The new row is a copy of a stored one, with other values in its keys. The database may still have rules against it. */
    private void insertAndDelete(JsonNode stored) {
        Set<String> unique = new HashSet<>(key);
        type.path("uniqueKeys").forEach(each -> unique.addAll(texts(each)));
        type.path("relations")
                .valueStream()
                .filter(relation -> relation.path("owning").asBoolean(false))
                .forEach(relation -> unique.removeAll(relation.path("columns").propertyNames()));
        ObjectNode row = SweepClient.JSON.createObjectNode();
        for (JsonNode attribute : type.path("attributes")) {
            String name = nameOf(attribute);
            if (attribute.path("required").asBoolean()
                    || (unique.contains(name)
                            && attribute.path("insertable").asBoolean()
                            && !attribute.path("generated").asBoolean(false))) {
                row.set(
                        name,
                        unique.contains(name) || !stored.has(name)
                                ? madeUp(attribute, stored.get(name))
                                : stored.get(name));
            }
        }
        SweepClient.Answer inserted = client.send("POST", path, SweepClient.JSON_TYPE, row.toString());
        if (inserted.succeeded()) {
            String filter =
                    key.stream().map(name -> equalTo(inserted.json(), name)).collect(joining(";"));
            expect(client.send("DELETE", path + "?filter=" + SweepClient.encode(filter), SweepClient.JSON_TYPE, ""));
        } else if (inserted.status() != 409
                && !(inserted.status() == 422
                        && (!stored.isObject() || inserted.body().contains("rowgraph.constraint")))) {
            failures.add(inserted + " for " + row);
        }
    }

    private static JsonNode madeUp(JsonNode attribute, @Nullable JsonNode stored) {
        Object value = attribute.has("values")
                ? null
                : switch (attribute.path("type").asString()) {
                    case "integer", "long", "big-integer" ->
                        (int) Math.min(attribute.path("max").asDouble(Short.MAX_VALUE), Short.MAX_VALUE);
                    case "text" ->
                        "z"
                                .repeat(Math.min(
                                        attribute.path("maxLength").asInt(8),
                                        Math.max(attribute.path("minLength").asInt(0), 8)));
                    case "uuid" -> UUID.randomUUID().toString();
                    default -> null;
                };
        return value != null
                ? SweepClient.JSON.valueToTree(value)
                : requireNonNullElse(stored, SweepClient.JSON.nullNode());
    }

    private SweepClient.Answer get(String parameter, String value) {
        return expect(client.get(path + "?limit=1&" + parameter + "=" + SweepClient.encode(value)));
    }

    private SweepClient.Answer expect(SweepClient.Answer answer) {
        if (!answer.succeeded()) {
            failures.add(answer.toString());
        }
        return answer;
    }
}
