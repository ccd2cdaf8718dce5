package dev.rowgraph.internal.model;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.Spi;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A label such as {@code {firstName} {lastName}}. */
@Spi
public record LabelPattern(String text) implements Function<Entity, String> {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

    public List<String> attributes() {
        return PLACEHOLDER.matcher(text).results().map(found -> found.group(1)).toList();
    }

    /** The text with something else in the place of each attribute. */
    public String filled(UnaryOperator<String> replacement) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found.group(1))));
    }

    @Override
    public String apply(Entity entity) {
        return filled(name -> entity.formatted(entity.type().attribute(name, Object.class)))
                .strip();
    }
}
