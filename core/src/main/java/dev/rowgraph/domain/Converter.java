package dev.rowgraph.domain;

import dev.rowgraph.internal.definition.FunctionConverter;
import dev.rowgraph.internal.definition.OrdinalConverter;
import java.util.List;
import java.util.function.Function;

/**
 * Gives a column a class of the application's own.
 *
 * <pre>{@code
 * Converter<Email, String> email = Converter.of(String.class, Email::address, Email::new);
 * }</pre>
 *
 * <p>Neither direction is given null, or may return it. Either may throw to refuse a value: a write then reports a
 * violation, and a stored value fails only when that attribute is read from its entity.
 *
 * @param <T> the class of the attribute
 * @param <C> the class of the column, or one that a common conversion leads to
 * @since 1.0
 */
public interface Converter<T, C> {
    static <T, C> Converter<T, C> of(
            Class<C> columnClass,
            Function<? super T, ? extends C> toColumn,
            Function<? super C, ? extends T> fromColumn) {
        return new FunctionConverter<>(columnClass, toColumn, fromColumn);
    }

    /** Stores an enum by position, from 0, in a column of numbers or of text. By name, an enum needs no converter. */
    static <E extends Enum<E>> Converter<E, Integer> ordinal(Class<E> enumClass) {
        return new OrdinalConverter<>(List.of(enumClass.getEnumConstants()));
    }

    Class<C> columnClass();

    C toColumn(T value);

    T fromColumn(C stored);
}
