package dev.rowgraph.internal.type;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An array as text, in JSON's syntax: {@code ["a",null,["b"]]}. Elements are quoted unless they are numbers or booleans. */
public final class ArrayText {
    private static final int MAX_NESTING = 8;

    private final String text;
    private final Function<String, Object> elementParser;
    private int position;

    private ArrayText(String text, Function<String, Object> elementParser) {
        this.text = text;
        this.elementParser = elementParser;
    }

    static String format(List<?> elements, Function<Object, String> formatter) {
        StringJoiner array = new StringJoiner(",", "[", "]");
        for (Object element : elements) {
            boolean bare = element == null
                    || element instanceof Boolean
                    || element instanceof List
                    || (element instanceof Number number && Double.isFinite(number.doubleValue()));
            String formatted = element == null ? "null" : formatter.apply(element);
            array.add(bare ? formatted : quote(formatted));
        }
        return array.toString();
    }

    /** The text as a JSON string. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    static List<@Nullable Object> parse(String text, Function<String, Object> elementParser) {
        ArrayText parser = new ArrayText(text.strip(), elementParser);
        List<@Nullable Object> elements = parser.array(1);
        if (parser.position < parser.text.length()) {
            throw malformed();
        }
        return elements;
    }

    private List<@Nullable Object> array(int depth) {
        if (depth > MAX_NESTING || !take('[')) {
            throw malformed();
        }
        List<@Nullable Object> elements = new ArrayList<>();
        while (!take(']')) {
            if (!elements.isEmpty() && !take(',')) {
                throw malformed();
            }
            elements.add(peek() == '[' ? array(depth + 1) : take('"') ? elementParser.apply(string()) : bare());
        }
        return Collections.unmodifiableList(elements);
    }

    private @Nullable Object bare() {
        int start = position;
        while (position < text.length() && ",]".indexOf(text.charAt(position)) < 0) {
            position++;
        }
        String word = text.substring(start, position).strip();
        return word.equals("null") ? null : elementParser.apply(word);
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            string.append(c == '\\' ? escaped(next()) : c);
        }
        return string.toString();
    }

    private char escaped(char letter) {
        if (letter != 'u') {
            int index = "bfnrt".indexOf(letter);
            return index < 0 ? letter : "\b\f\n\r\t".charAt(index);
        }
        String digits = new String(new char[] {next(), next(), next(), next()});
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw malformed();
        }
        return (char) HexFormat.fromHexDigits(digits);
    }

    private boolean take(char wanted) {
        boolean found = peek() == wanted;
        position += found ? 1 : 0;
        return found;
    }

    private char peek() {
        char c = next();
        while (Character.isWhitespace(c)) {
            c = next();
        }
        position--;
        return c;
    }

    private char next() {
        if (position == text.length()) {
            throw malformed();
        }
        return text.charAt(position++);
    }

    private static BadValueException malformed() {
        return new BadValueException("must be an array such as [\"a\",\"b\"]");
    }
}
