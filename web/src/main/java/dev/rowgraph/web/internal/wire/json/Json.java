package dev.rowgraph.web.internal.wire.json;

import dev.rowgraph.internal.type.ValueText;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/** Rowgraph's own parsers and generators. They have no limits, since {@link Tokens} checks those of the API. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private Json() {}

    public static JsonParser parser(String text) {
        return FACTORY.createParser(ObjectReadContext.empty(), text);
    }

    public static JsonGenerator generator(OutputStream out) {
        return FACTORY.createGenerator(ObjectWriteContext.empty(), out);
    }

    public static JsonGenerator generator(Writer out) {
        return FACTORY.createGenerator(ObjectWriteContext.empty(), out);
    }

    public static boolean isValid(String text) {
        try (JsonParser parser = parser(text)) {
            return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
        } catch (JacksonException broken) {
            return false;
        }
    }

    /**
     * Copies the parser's current value, with every digit of its numbers.
     *
     * @param next moves the parser on
     */
    public static void copy(JsonParser parser, Supplier<JsonToken> next, JsonGenerator json) {
        int open = 0;
        for (JsonToken token = parser.currentToken(); ; token = next.get()) {
            if (token.isNumeric()) {
                json.writeNumber(parser.getString());
            } else {
                json.copyCurrentEvent(parser);
            }
            open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (open == 0) {
                return;
            }
        }
    }

    static void writeTree(JsonGenerator json, @Nullable Object tree) {
        if (tree == null) {
            json.writeNull();
        } else if (tree instanceof Map<?, ?> object) {
            json.writeStartObject();
            object.forEach((name, value) -> writeTree(json.writeName(name.toString()), value));
            json.writeEndObject();
        } else if (tree instanceof Collection<?> array) {
            json.writeStartArray();
            array.forEach(element -> writeTree(json, element));
            json.writeEndArray();
        } else if (tree instanceof JsonBody body) {
            body.write(json);
        } else if (tree instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (tree instanceof Number number
                && (number instanceof BigDecimal
                        || number instanceof BigInteger
                        || Double.isFinite(number.doubleValue()))) {
            json.writeNumber(ValueText.format(number));
        } else {
            json.writeString(ValueText.format(tree));
        }
    }
}
