package dev.rowgraph.web.internal.wire.json;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Walks a client's JSON, limiting its nesting and saying where it is broken. */
public final class Tokens {
    private static final Pattern PARSER_JARGON = Pattern.compile(
            "(?s)\\s*\\((?:code |for |not recognized|consider |start marker|JSON String,)[^)]*\\)+|:? *(?:enable|Enable) `.*");

    /** Far beyond any table. The value of a json column is not held to these. */
    private static final int MOST_MEMBERS = 10_000;

    private static final int LONGEST_NAME = 2_000;

    private static final int LONG_STRING = 1 << 16;

    private final JsonParser parser;
    private final String text;
    private final Limits limits;

    private Tokens(String text, Limits limits) {
        this.text = text;
        this.limits = limits;
        parser = Json.parser(text);
    }

    /** Reads a whole document. The reader starts at its first token, and must stop at its last. */
    public static <T> T read(String text, Limits limits, Function<Tokens, T> reader) {
        Tokens tokens = new Tokens(text, limits);
        try (JsonParser parser = tokens.parser) {
            if (parser.nextToken() == null) {
                throw ApiException.badRequest("The body is empty, but JSON is needed.");
            }
            T result = reader.apply(tokens);
            if (parser.nextToken() != null) {
                throw ApiException.badRequest("The body goes on after its JSON value"
                        + at(parser.currentTokenLocation()) + ". Put several objects in an array.");
            }
            return result;
        } catch (JacksonException broken) {
            throw ApiException.badRequest("The body is not valid JSON" + at(broken.getLocation()) + ": "
                    + PARSER_JARGON
                            .matcher(String.valueOf(broken.getOriginalMessage()))
                            .replaceAll(""));
        }
    }

    private static String at(tools.jackson.core.@Nullable TokenStreamLocation location) {
        return location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    public JsonToken current() {
        return parser.currentToken();
    }

    public boolean is(JsonToken token) {
        return parser.currentToken() == token;
    }

    /** The current scalar as it was written, without a string's quotes and escapes. */
    public String text() {
        if (text.length() > LONG_STRING && is(JsonToken.VALUE_STRING)) {
            // The parser would make three copies of a string. One without escapes can be cut from the source.
            int start = (int) parser.currentTokenLocation().getCharOffset() + 1;
            int end = start;
            while (end < text.length() && text.charAt(end) != '"' && text.charAt(end) != '\\') {
                end++;
            }
            if (end - start > LONG_STRING && text.startsWith("\"", end)) {
                return text.substring(start, end);
            }
        }
        return parser.getString();
    }

    private JsonToken next() {
        JsonToken token = parser.nextToken();
        if (token.isStructStart()) {
            limits.check(
                    Limit.MAX_BODY_NESTING, parser.streamReadContext().getNestingDepth(), "The nesting of the body");
        }
        return token;
    }

    /** Gives each member's name of the current object, with the member's value as the current token. */
    public void eachMember(Consumer<String> reader) {
        Set<String> names = new HashSet<>();
        while (next() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            if (names.size() >= MOST_MEMBERS || name.length() > LONGEST_NAME) {
                throw ApiException.badRequest("An object has over " + MOST_MEMBERS + " members, or a name of over "
                        + LONGEST_NAME + " characters," + at(parser.currentTokenLocation()) + ".");
            } else if (!names.add(name)) {
                throw ApiException.badRequest("The member " + ApiException.quote(name) + " is repeated"
                        + at(parser.currentTokenLocation()) + ".");
            }
            next();
            reader.accept(name);
        }
    }

    /** As {@link #eachMember}, inside the value of a json column, which may have any members. */
    public void eachMemberOfValue(Consumer<String> reader) {
        while (next() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            next();
            reader.accept(name);
        }
    }

    /** Gives each element's index of the current array, with the element as the current token. */
    public void eachElement(IntConsumer reader) {
        for (int index = 0; next() != JsonToken.END_ARRAY; index++) {
            reader.accept(index);
        }
    }

    public void skip() {
        for (int open = current().isStructStart() ? 1 : 0; open > 0; ) {
            JsonToken token = next();
            open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        }
    }

    /** The current value's JSON, exactly as it was written. */
    public String source() {
        int start = (int) parser.currentTokenLocation().getCharOffset();
        if (current().isScalarValue() && !is(JsonToken.VALUE_STRING)) {
            return text();
        }
        parser.finishToken();
        skip();
        return text.substring(start, (int) parser.currentLocation().getCharOffset());
    }

    /** The current value's JSON without white space, and with every digit of its numbers. */
    public String compact() {
        StringWriter out = new StringWriter();
        try (JsonGenerator json = Json.generator(out)) {
            Json.copy(parser, this::next, json);
        }
        return out.toString();
    }

    /** The end of a JSON pointer to the member with this name. */
    public static String pointerTo(String name) {
        return "/" + name.replace("~", "~0").replace("/", "~1");
    }
}
