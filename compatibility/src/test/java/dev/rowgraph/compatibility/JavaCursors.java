package dev.rowgraph.compatibility;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Pages through the Java API. A query is a type and its sort terms: {@code track -price album.title}. */
final class JavaCursors {
    private final EntityStore store;

    JavaCursors(EntityStore store) {
        this.store = store;
    }

    /** Each cursor of each query, with the page that it leads to. */
    List<JsonNode> record(List<String> queries) {
        List<JsonNode> pages = new ArrayList<>();
        for (String query : queries) {
            Optional<String> cursor = store.page(select(query)).next();
            while (cursor.isPresent()) {
                pages.add(pageAfter(query, cursor.get()));
                cursor = store.page(select(query).after(cursor.get())).next();
            }
        }
        return pages;
    }

    List<String> replay(List<JsonNode> pages) {
        List<String> breaks = new ArrayList<>();
        for (JsonNode page : pages) {
            String query = page.get("query").asString();
            String cursor = page.get("after").asString();
            String label = query + " after " + cursor + ": ";
            try {
                breaks.addAll(JsonComparison.DATA.breaks(label, page, pageAfter(query, cursor)));
            } catch (RuntimeException refusal) {
                breaks.add(label + refusal);
            }
        }
        return breaks;
    }

    private JsonNode pageAfter(String query, String cursor) {
        Paged<Entity> page = store.page(select(query).after(cursor));
        ObjectNode result =
                JsonComparison.JSON.createObjectNode().put("query", query).put("after", cursor);
        List<Column<?>> key =
                store.domain().type(EntityType.of(query.split(" ", -1)[0])).primaryKey();
        return result.put("hasMore", page.hasMore())
                .put(
                        "keys",
                        page.items().stream()
                                .map(row -> key.stream()
                                        .map(column -> String.valueOf(row.get(column)))
                                        .toList())
                                .toList()
                                .toString());
    }

    private Select select(String query) {
        String[] words = query.split(" ", -1);
        EntityType type = EntityType.of(words[0]);
        List<Order> order = Stream.of(words)
                .skip(1)
                .map(term -> term.startsWith("-")
                        ? ascending(type, term.substring(1)).reversed()
                        : ascending(type, term))
                .toList();
        return Select.from(type).orderBy(order).limit(2);
    }

    private Order ascending(EntityType type, String path) {
        TypeInfo info = store.domain().type(type);
        String[] steps = path.split("\\.", 2);
        if (steps.length == 2) {
            return type.toOne(steps[0])
                    .orderBy(ascending(info.relation(type.toOne(steps[0])).target(), steps[1]));
        }
        return info.attributes().stream()
                .filter(attribute -> attribute.attribute().name().equals(path))
                .map(attribute -> ((Column<?>) attribute.attribute()).ascending())
                .findFirst()
                .orElseThrow();
    }
}
