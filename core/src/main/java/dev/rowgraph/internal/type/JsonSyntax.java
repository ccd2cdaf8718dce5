package dev.rowgraph.internal.type;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells JSON from other text, for the databases that store either in a JSON column. */
public final class JsonSyntax {
    private static final Pattern STRING =
            Pattern.compile("\"(?:[^\"\\\\\\x00-\\x1f]++|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\"");
    private static final Pattern SCALAR = Pattern.compile(
            "true|false|null|-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?|" + STRING.pattern());

    private final String text;
    private int position;

    private JsonSyntax(String text) {
        this.text = text;
    }

    public static boolean isValid(String text) {
        return new JsonSyntax(text).document();
    }

    /** Parses without recursion, so that deep nesting cannot overflow the stack. */
    private boolean document() {
        Deque<Character> closers = new ArrayDeque<>();
        do {
            if (Objects.equals(closers.peek(), '}') && !(take(STRING) && take(':'))) {
                return false;
            }
            char closer = take('[') ? ']' : take('{') ? '}' : ' ';
            if (closer == ' ' && !take(SCALAR)) {
                return false;
            } else if (closer != ' ' && !take(closer)) {
                closers.push(closer);
                continue;
            }
            while (!closers.isEmpty() && !take(',')) {
                if (!take(closers.pop())) {
                    return false;
                }
            }
        } while (!closers.isEmpty());
        skipSpace();
        return position == text.length();
    }

    private boolean take(char wanted) {
        skipSpace();
        boolean found = position < text.length() && text.charAt(position) == wanted;
        position += found ? 1 : 0;
        return found;
    }

    private boolean take(Pattern token) {
        skipSpace();
        Matcher matcher = token.matcher(text).region(position, text.length());
        boolean found = matcher.lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private void skipSpace() {
        while (position < text.length() && " \t\r\n".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
    }
}
