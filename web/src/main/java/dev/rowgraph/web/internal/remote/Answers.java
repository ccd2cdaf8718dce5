package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Paged;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.ComputedSlots;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;
import tools.jackson.core.JsonToken;

/** Reads rows and pages from an answer. What the domain does not know is passed over, as the server may be newer. */
final class Answers {
    private static final Limits UNLIMITED = new Limits(Map.of(Limit.MAX_BODY_NESTING, Long.MAX_VALUE), null);

    private final Tokens tokens;

    /** By their names in the answer. */
    private final Map<String, Field> computed = new HashMap<>();

    private Answers(Tokens tokens) {
        this.tokens = tokens;
    }

    private static <T> T read(String json, Function<Answers, T> reader) {
        try {
            return Tokens.read(json, UNLIMITED, tokens -> reader.apply(new Answers(tokens)));
        } catch (ApiException | NumberFormatException broken) {
            throw new DataRetrievalFailureException("The server's answer cannot be read. " + broken.getMessage());
        }
    }

    static Paged<Row> page(String json, TypeModel type, Map<String, Field> computed) {
        return read(json, answer -> {
            answer.computed.putAll(computed);
            return answer.page(type);
        });
    }

    /** The row in one member of an object; null if there is none. */
    static @Nullable Row member(String json, String name, TypeModel type) {
        List<Row> found = new ArrayList<>();
        read(json, answer -> answer.only(name, () -> found.add(answer.row(type))));
        return found.isEmpty() ? null : found.get(0);
    }

    /** The {@code body} of each result of a batch, as the operation with that index reads it. */
    static <T> List<List<T>> results(String json, int operations, BiFunction<Answers, Integer, List<T>> body) {
        List<List<T>> results = new ArrayList<>();
        read(
                json,
                answer -> answer.only(
                        "results",
                        () -> answer.eachElement(index -> {
                            results.add(List.of());
                            answer.only(
                                    "body",
                                    () -> results.set(
                                            index, index < operations ? body.apply(answer, index) : answer.skip()));
                        })));

        return results;
    }

    private Answers only(String wanted, Runnable reader) {
        eachMember(name -> {
            if (name.equals(wanted)) {
                reader.run();
            } else {
                tokens.skip();
            }
        });
        return this;
    }

    <T> List<T> skip() {
        tokens.skip();
        return List.of();
    }

    /** The {@code count} of a write by filter. */
    List<Long> count() {
        List<Long> count = new ArrayList<>();
        only("count", () -> count.add(Long.valueOf(tokens.text())));
        return count;
    }

    Paged<Row> page(TypeModel type) {
        List<Row> rows = new ArrayList<>();
        Map<String, String> facts = new HashMap<>();
        eachMember(name -> {
            if (name.equals("items")) {
                eachElement(index -> rows.add(row(type)));
                facts.put(name, "");
            } else {
                facts.put(name, tokens.text());
                tokens.skip();
            }
        });
        if (!facts.containsKey("items")) {
            throw ApiException.badRequest("A collection has no items.");
        }
        return Paged.of(rows, 0, null, Boolean.parseBoolean(facts.get("hasMore")))
                .withTotal(facts.containsKey("total") ? Long.valueOf(facts.get("total")) : null)
                .withNext(facts.get("next"));
    }

    Row row(TypeModel type) {
        Row row = new Row(type, new Object[type.slots()]);
        Map<Field, @Nullable Object> extra = new HashMap<>();
        members(row, "", extra);
        if (!extra.isEmpty()) {
            ComputedSlots.attach(row, extra);
        }
        return row;
    }

    private void members(Row row, String prefix, Map<Field, @Nullable Object> extra) {
        eachMember(name -> {
            Member member = computed.containsKey(name)
                    ? computed.get(name)
                    : row.model().findMember(prefix + name);
            boolean isNull = tokens.is(JsonToken.VALUE_NULL);
            if (member instanceof Link link) {
                row.put(link, isNull ? null : link.toMany() ? collection(link) : row(link.targetModel()));
            } else if (!(member instanceof Field field)) {
                tokens.skip();
            } else if (field.isEmbedded() && isNull) {
                field.leaves().forEach(leaf -> row.put(leaf, null));
            } else if (field.isEmbedded()) {
                members(row, field.name() + ".", extra);
            } else if (field.isSelectable()) {
                Object value = value(field.sqlType(), field.owner().zone());
                Object own = value == null ? null : field.fromStored(value);
                if (field.isAdHoc()) {
                    extra.put(field, own);
                } else {
                    row.put(field, own);
                }
            } else if (ServerDomain.isDerivedByServer(field)) {
                row.put(field, value(field.wireType(), field.owner().zone()));
            } else {
                tokens.skip();
            }
        });
    }

    private Members collection(Link link) {
        Paged<Row> page = page(link.targetModel());
        Long total = page.total().isPresent() ? page.total().getAsLong() : null;
        return new Members(page.items(), new Members.Window(0, null, page.hasMore(), total));
    }

    private @Nullable Object value(SqlType type, ZoneId zone) {
        if (tokens.is(JsonToken.VALUE_NULL)) {
            return null;
        } else if (type.valueType() == ValueType.JSON) {
            return tokens.source();
        } else if (tokens.is(JsonToken.START_ARRAY)) {
            List<@Nullable Object> elements = new ArrayList<>();
            tokens.eachElement(index -> elements.add(value(requireNonNullElse(type.element(), type), zone)));
            return Collections.unmodifiableList(elements);
        }
        String text = tokens.source();
        text = tokens.is(JsonToken.VALUE_STRING) ? tokens.text() : text;
        try {
            return type.valueType() == ValueType.ENUM ? text : ValueText.parse(text, type, zone);
        } catch (BadValueException badValue) {
            return BadValue.stored(text);
        }
    }

    private void eachMember(Consumer<String> reader) {
        expect(JsonToken.START_OBJECT, "An object");
        tokens.eachMember(reader);
    }

    private void eachElement(IntConsumer reader) {
        expect(JsonToken.START_ARRAY, "An array");
        tokens.eachElement(reader);
    }

    private void expect(JsonToken start, String what) {
        if (!tokens.is(start)) {
            throw ApiException.badRequest(what + " is missing.");
        }
    }
}
