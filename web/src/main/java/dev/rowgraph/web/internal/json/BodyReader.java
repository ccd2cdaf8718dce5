package dev.rowgraph.web.internal.json;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.json.JsonValues;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a body's objects. A violation is noted and passed over, so that all of them can be reported at once. */
final class BodyReader {
    private static final List<String> MARKERS =
            List.of("@id", "@ref", "@new", "@unlink", "@delete", "@original", "@by");
    private static final Set<String> PAGE_FACTS = Set.of("offset", "limit", "hasMore", "total", "next");

    /** Elements of array columns count against max-rows too. Each takes about a tenth of the memory of a row. */
    private static final int ELEMENTS_FOR_A_ROW = 10;

    private final Caller caller;
    private final Tokens tokens;
    private final SentGraph graph;
    private final boolean mergePatch;
    private long elements;

    BodyReader(Caller caller, Tokens tokens, SentGraph graph, boolean mergePatch) {
        this.mergePatch = mergePatch;
        this.caller = caller;
        this.tokens = tokens;
        this.graph = graph;
    }

    /** The objects of the current array. */
    List<SentRow> rows(TypeModel type, @Nullable Link via, String pointer, boolean removable) {
        List<SentRow> rows = new ArrayList<>();
        tokens.eachElement(index -> {
            if (expect(JsonToken.START_OBJECT, pointer + "/" + index, "must be an object")) {
                rows.add(row(type, via, pointer + "/" + index, removable));
            }
        });
        return rows;
    }

    /**
     * @param via the relation that leads to it; null for a row that stands by itself
     * @param removable whether it stands in a collection from which it may be taken out
     */
    SentRow row(TypeModel type, @Nullable Link via, String pointer, boolean removable) {
        SentRow sent = new SentRow(type, pointer);
        graph.add(sent);
        tokens.eachMember(name -> {
            Member member = name.indexOf('.') < 0 ? caller.schema().find(type, name) : null;
            if (member instanceof Field field) {
                value(field, pointer, false, sent::put);
            } else if (member instanceof Link link) {
                relation(sent, link);
            } else if (name.equals("@by")) {
                foundBy(sent, via);
            } else if (MARKERS.contains(name)) {
                marker(sent, name, removable);
            } else {
                unknown(
                        pointer,
                        name,
                        () -> name.startsWith("@")
                                ? Suggestions.hint(name, MARKERS)
                                : caller.schema().memberHint(type, name));
            }
        });
        return sent;
    }

    /** @param comparing true inside {@code @original}, where a value is only compared, and so may be a computed one */
    private void value(Field field, String holder, boolean comparing, BiConsumer<Field, @Nullable Object> target) {
        if (field.isEmbedded()) {
            embedded(field, holder + "/" + field.localName(), comparing, target);
        } else if (comparing ? !field.isSelectable() : field.isComputed()) {
            tokens.skip();
        } else if (!comparing && mergePatch && takesPatch(field) && tokens.is(JsonToken.START_OBJECT)) {
            target.accept(field, new MergePatch(field, tokens));
        } else {
            Object value = JsonValues.read(tokens, field, this::countElement);
            if (value instanceof BadValue badValue && (comparing || !field.isStored())) {
                graph.reject(holder + "/" + field.localName(), "type", badValue.reason());
            } else {
                target.accept(field, value);
            }
        }
    }

    private static boolean takesPatch(Field field) {
        return field.wireType().valueType() == ValueType.JSON
                && field.isStored()
                && !field.owner().inPrimaryKey(field);
    }

    private void countElement() {
        caller.limits()
                .check(
                        Limit.MAX_ROWS,
                        ++elements / ELEMENTS_FOR_A_ROW,
                        "The number of array elements in the body, divided by " + ELEMENTS_FOR_A_ROW + ",");
    }

    private void embedded(Field field, String pointer, boolean comparing, BiConsumer<Field, @Nullable Object> target) {
        List<Field> parts = caller.schema().parts(field);
        if (tokens.is(JsonToken.VALUE_NULL)) {
            caller.schema().leaves(field).forEach(leaf -> target.accept(leaf, null));
        } else if (expect(JsonToken.START_OBJECT, pointer, "must be an object or null")) {
            tokens.eachMember(name -> parts.stream()
                    .filter(part -> part.localName().equals(name))
                    .findFirst()
                    .ifPresentOrElse(
                            part -> value(part, pointer, comparing, target),
                            () -> unknown(
                                    pointer,
                                    name,
                                    () -> Suggestions.hint(
                                            name,
                                            parts.stream().map(Field::localName).toList()))));
        }
    }

    private void relation(SentRow sent, Link link) {
        String pointer = sent.pointer + "/" + link.name();
        List<SentRow> related = new ArrayList<>();
        if (!link.toMany()) {
            if (!tokens.is(JsonToken.VALUE_NULL)) {
                if (!expect(JsonToken.START_OBJECT, pointer, "must be an object or null")) {
                    return;
                }
                related.add(row(link.targetModel(), link, pointer, false));
            }
        } else if (tokens.is(JsonToken.START_OBJECT)) {
            collection(sent, link, pointer, related);
        } else if (expect(JsonToken.START_ARRAY, pointer, "must be an array")) {
            related.addAll(rows(link.targetModel(), link, pointer, graph.merges()));
        }
        sent.relations = sent.relations.isEmpty() ? new LinkedHashMap<>(4) : sent.relations;
        sent.relations.put(link, related);
    }

    /** A collection in the form that a read returns, perhaps with {@code @replace}. */
    private void collection(SentRow holder, Link link, String pointer, List<SentRow> related) {
        Set<String> seen = new HashSet<>();
        tokens.eachMember(name -> {
            if (name.equals("@replace")) {
                replace(holder, link, pointer + "/@replace");
            } else if (!name.equals("items")) {
                seen.add(!PAGE_FACTS.contains(name) ? "others" : saysPartial(name) ? "partial" : "facts");
                tokens.skip();
            } else if (seen.add(name) && expect(JsonToken.START_ARRAY, pointer + "/items", "must be an array")) {
                related.addAll(rows(link.targetModel(), link, pointer + "/items", graph.merges()));
            }
        });
        if (!seen.contains("items") || seen.contains("others")) {
            graph.reject(pointer, "type", "must be an array, or the object with items that a read returned");
        } else if (seen.contains("partial") && holder.replaced.containsKey(link)) {
            graph.reject(
                    pointer + "/@replace",
                    "contradiction",
                    "would remove members that you have not seen, since this is only a page of the collection");
        }
    }

    /** Whether the current value of this paging fact says that there are other members. */
    private boolean saysPartial(String fact) {
        return !tokens.is(JsonToken.VALUE_NULL)
                && switch (fact) {
                    case "hasMore" -> !tokens.is(JsonToken.VALUE_FALSE);
                    case "offset" ->
                        !(tokens.is(JsonToken.VALUE_NUMBER_INT) && tokens.text().equals("0"));
                    default -> fact.equals("next");
                };
    }

    private void replace(SentRow holder, Link link, String pointer) {
        String must = "must be \"delete\" or \"unlink\"";
        if (!expect(JsonToken.VALUE_STRING, pointer, must)) {
            return;
        } else if (tokens.text().equals("delete") || tokens.text().equals("unlink")) {
            holder.replaced = new HashMap<>(holder.replaced);
            holder.replaced.put(link, tokens.text().equals("delete") ? Members.Intent.DELETE : Members.Intent.UNLINK);
        } else {
            graph.reject(pointer, "not-allowed", must);
        }
    }

    /** The part of a key that the holder gives need not be named. */
    private void foundBy(SentRow sent, @Nullable Link via) {
        String pointer = sent.pointer + "/@by";
        if (via == null) {
            tokens.skip();
            graph.reject(pointer, "misplaced", "is allowed only in a nested object. For this one, use onConflict");
            return;
        } else if (!expect(JsonToken.START_ARRAY, pointer, "must be an array of attribute names")) {
            return;
        }
        Set<Field> named = new HashSet<>();
        boolean[] known = {true};
        tokens.eachElement(index -> {
            if (tokens.is(JsonToken.VALUE_STRING)
                    && caller.schema().find(sent.type, tokens.text()) instanceof Field field) {
                named.addAll(caller.schema().leaves(field));
            } else {
                known[0] = false;
                tokens.skip();
            }
        });
        List<Field> given = via.owning() || via.viaJunction() ? List.of() : via.targetFields();
        CandidateKey key = known[0] ? caller.schema().findKey(sent.type, named, given) : null;
        if (key == null) {
            graph.reject(
                    pointer,
                    "unknown",
                    "must name the attributes of a unique key."
                            + caller.schema().keyHint(sent.type));
            // Stop here, since the object would pass for a new row and cause violations that only mislead.
            graph.throwIfInvalid();
        } else {
            sent.row.foundBy(key);
        }
    }

    private void marker(SentRow sent, String name, boolean removable) {
        String pointer = sent.pointer + "/" + name;
        if (name.equals("@original")) {
            original(sent, pointer);
        } else if (name.equals("@id") || name.equals("@ref")) {
            String id =
                    tokens.is(JsonToken.VALUE_NUMBER_INT) || expect(JsonToken.VALUE_STRING, pointer, "must be a string")
                            ? tokens.text()
                            : null;
            sent.id = name.equals("@id") ? id : sent.id;
            sent.ref = name.equals("@ref") ? id : sent.ref;
        } else if (tokens.is(JsonToken.VALUE_FALSE)
                || !expect(JsonToken.VALUE_TRUE, pointer, "must be true or false")) {
            return;
        } else if (name.equals("@new")) {
            sent.row.state(Slots.State.NEW);
        } else if (!removable) {
            graph.reject(pointer, "misplaced", "is allowed only on a member of a collection, in a PUT or PATCH");
        } else if (sent.removal != null) {
            graph.reject(pointer, "contradiction", "cannot stand beside the other way to take a member out");
        } else {
            sent.removal = name.equals("@delete") ? Members.Intent.DELETE : Members.Intent.UNLINK;
        }
    }

    private void original(SentRow sent, String pointer) {
        if (!expect(JsonToken.START_OBJECT, pointer, "must be an object")) {
            return;
        }
        sent.original = new LinkedHashMap<>();
        tokens.eachMember(name -> {
            if (name.indexOf('.') < 0 && caller.schema().find(sent.type, name) instanceof Field field) {
                value(field, pointer, true, sent.original::put);
            } else {
                unknown(pointer, name, () -> caller.schema().fieldHint(sent.type, name));
            }
        });
    }

    private void unknown(String holder, String name, Supplier<String> hint) {
        tokens.skip();
        graph.reject(holder + Tokens.pointerTo(name), "unknown", "is not known here." + hint.get());
    }

    private boolean expect(JsonToken wanted, String pointer, String otherwise) {
        if (tokens.is(wanted)) {
            return true;
        }
        tokens.skip();
        graph.reject(pointer, "type", otherwise);
        return false;
    }
}
