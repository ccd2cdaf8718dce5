package dev.rowgraph.compatibility;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Finds what a JSON value has lost or changed. An object may always gain members. */
enum JsonComparison {
    /** An array keeps its elements and their order. */
    DATA,
    /** An array may gain elements, as a list of operations or parameters does. */
    DESCRIPTION;

    /** Keeps every digit of a number, and its scale. */
    static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    List<String> breaks(String path, JsonNode released, JsonNode current) {
        List<String> breaks = new ArrayList<>();
        if (current.isMissingNode()) {
            breaks.add(path + " is gone, was " + brief(released));
        } else if (released.isObject() && current.isObject()) {
            for (String name : released.propertyNames()) {
                breaks.addAll(breaks(path + "/" + name, released.get(name), current.path(name)));
            }
        } else if (released.isArray() && current.isArray() && this == DESCRIPTION) {
            breaks.addAll(lostElements(path, released, current));
        } else if (released.isArray() && current.isArray() && released.size() == current.size()) {
            for (int i = 0; i < released.size(); i++) {
                breaks.addAll(breaks(path + "/" + i, released.get(i), current.get(i)));
            }
        } else if (!released.toString().equals(current.toString())) {
            breaks.add(path + " was " + brief(released) + ", now " + brief(current));
        }
        return breaks;
    }

    /** An element with a name is found by it. The others keep their order, which matters for the parts of a key. */
    private List<String> lostElements(String path, JsonNode released, JsonNode current) {
        List<String> breaks = new ArrayList<>();
        int from = 0;
        for (JsonNode element : released) {
            if (element.path("name").isString()) {
                JsonNode namesake = current.valueStream()
                        .filter(other -> other.path("name").equals(element.get("name")))
                        .findFirst()
                        .orElse(JSON.missingNode());
                breaks.addAll(breaks(path + "/" + element.get("name").asString(), element, namesake));
                continue;
            }
            int at = from;
            while (at < current.size()
                    && !breaks(path, element, current.get(at)).isEmpty()) {
                at++;
            }
            if (at < current.size()) {
                from = at + 1;
            } else {
                breaks.add(path + " has lost or moved " + brief(element) + ", now " + brief(current));
            }
        }
        return breaks;
    }

    private static String brief(JsonNode value) {
        String text = value.toString();
        return text.length() > 200 ? text.substring(0, 200) + "…" : text;
    }
}
