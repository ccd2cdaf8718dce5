package dev.rowgraph.internal.type;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.Spi;
import java.util.function.Function;

/** A pattern in which {@code %} and {@code _} are wildcards, and a backslash quotes the next character. */
@Spi
public record LikePattern(String text) {
    public LikePattern {
        requireNonNull(text, "pattern");
    }

    public static String escape(String literal) {
        return literal.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_");
    }

    /** The pattern for {@code like ? escape '!'}, the one escape character that works on every database. */
    public String forLike() {
        return translate("%", "_", c -> c == '%' || c == '_' || c == '!' ? "!" + c : String.valueOf(c));
    }

    /** The pattern in another syntax. */
    public String translate(String anyText, String anyCharacter, Function<Character, String> literal) {
        StringBuilder translated = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\\' && i + 1 < text.length()) {
                translated.append(literal.apply(text.charAt(++i)));
            } else {
                translated.append(c == '%' ? anyText : c == '_' ? anyCharacter : literal.apply(c));
            }
        }
        return translated.toString();
    }
}
