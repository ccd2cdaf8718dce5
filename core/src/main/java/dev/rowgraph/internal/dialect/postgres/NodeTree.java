package dev.rowgraph.internal.dialect.postgres;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a parsed query, as PostgreSQL keeps it in {@code pg_rewrite}: {@code {KIND :field value …}}. A value is a
 * word, a node, or a list in parentheses.
 */
record NodeTree(String kind, Map<String, Object> fields) {
    private static final Pattern TOKEN = Pattern.compile("[(){}]|(?:\\\\.|[^\\s(){}\\\\]++)++", Pattern.DOTALL);

    /** The first node of a list. */
    static NodeTree parse(String list) {
        Iterator<String> tokens =
                TOKEN.matcher(list).results().map(MatchResult::group).iterator();
        return nodes(value(tokens.next(), tokens)).get(0);
    }

    private static Object value(String first, Iterator<String> tokens) {
        if (first.equals("(")) {
            List<Object> items = new ArrayList<>();
            for (String token = tokens.next(); !token.equals(")"); token = tokens.next()) {
                items.add(value(token, tokens));
            }
            return items;
        } else if (!first.equals("{")) {
            return first;
        }
        NodeTree node = new NodeTree(tokens.next(), new HashMap<>());
        for (String token = tokens.next(); !token.equals("}"); token = tokens.next()) {
            // A constant's value is several words, of which only the first follows a name.
            if (token.startsWith(":")) {
                node.fields.put(token.substring(1), value(tokens.next(), tokens));
            }
        }
        return node;
    }

    private static List<NodeTree> nodes(@Nullable Object value) {
        return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .filter(NodeTree.class::isInstance)
                .map(NodeTree.class::cast)
                .toList();
    }

    /** The field's node, or the nodes of its list. */
    List<NodeTree> children(String field) {
        return nodes(fields.get(field));
    }

    String word(String field) {
        return String.valueOf(fields.get(field));
    }
}
