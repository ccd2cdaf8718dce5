package dev.rowgraph.internal.definition;

import dev.rowgraph.domain.Converter;
import java.util.List;

/** Stores an enum by position. */
public record OrdinalConverter<E extends Enum<E>>(List<E> constants) implements Converter<E, Integer> {
    @Override
    public Class<Integer> columnClass() {
        return Integer.class;
    }

    @Override
    public Integer toColumn(E value) {
        return constants.indexOf(value);
    }

    @Override
    public E fromColumn(Integer stored) {
        return constants.get(stored);
    }

    /** The same for a column of text, which holds the position's digits. */
    Converter<E, String> asText() {
        // Only the spelling that is written is read, since a condition would not find another, such as "01".
        List<String> positions = constants.stream()
                .map(constant -> String.valueOf(toColumn(constant)))
                .toList();
        return Converter.of(
                String.class,
                value -> positions.get(toColumn(value)),
                text -> fromColumn(positions.indexOf(text.stripTrailing())));
    }
}
