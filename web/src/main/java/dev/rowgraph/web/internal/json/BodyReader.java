package dev.rowgraph.web.internal.json;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.json.JsonValues;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.util.ArrayList;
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
    private static final List<String> MARKERS = List.of("@id", "@ref", "@new", "@unlink", "@delete", "@original");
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
    List<SentRow> rows(TypeModel type, String pointer, boolean removable) {
        List<SentRow> rows = new ArrayList<>();
        tokens.eachElement(index -> {
            if (expect(JsonToken.START_OBJECT, pointer + "/" + index, "must be an object")) {
                rows.add(row(type, pointer + "/" + index, removable));
            }
        });
        return rows;
    }

    /** @param removable whether it stands in a collection from which it may be taken out */
    SentRow row(TypeModel type, String pointer, boolean removable) {
        SentRow sent = new SentRow(type, pointer);
        graph.add(sent);
        tokens.eachMember(name -> {
            Member member = name.indexOf('.') < 0 ? caller.schema().find(type, name) : null;
            if (member instanceof Field field) {
                value(field, pointer, false, sent::put);
            } else if (member instanceof Link link) {
                relation(sent, link);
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
            if (value instanceof Misfit misfit && (comparing || !field.isStored())) {
                graph.reject(holder + "/" + field.localName(), "type", misfit.reason());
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
                related.add(row(link.targetModel(), pointer, false));
            }
        } else if (tokens.is(JsonToken.START_OBJECT)) {
            pageAsRead(link, pointer, related);
        } else if (expect(JsonToken.START_ARRAY, pointer, "must be an array")) {
            related.addAll(rows(link.targetModel(), pointer, graph.merges()));
        }
        sent.relations = sent.relations.isEmpty() ? new LinkedHashMap<>(4) : sent.relations;
        sent.relations.put(link, related);
    }

    private void pageAsRead(Link link, String pointer, List<SentRow> related) {
        Set<String> seen = new HashSet<>();
        tokens.eachMember(name -> {
            if (!name.equals("items")) {
                seen.add(PAGE_FACTS.contains(name) ? "facts" : "others");
                tokens.skip();
            } else if (seen.add(name) && expect(JsonToken.START_ARRAY, pointer + "/items", "must be an array")) {
                related.addAll(rows(link.targetModel(), pointer + "/items", graph.merges()));
            }
        });
        if (!seen.contains("items") || seen.contains("others")) {
            graph.reject(pointer, "type", "must be an array, or the object with items that a read returned");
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
