package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.TextColumn;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Describes an attribute that is no relation. Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface AttributeInfo {
    /** The handle: a {@link TextColumn} or {@link Column} if the database knows the attribute. */
    Attribute<?> attribute();

    String caption();

    /** The column's comment in the database. */
    Optional<String> comment();

    ValueType valueType();

    /** The type of an array's elements. */
    Optional<ValueType> elementType();

    /** The parts of an embedded record; otherwise empty. */
    List<AttributeInfo> parts();

    boolean nullable();

    /** Whether an insert must give a value: it may not be null, and nothing else fills it. */
    boolean required();

    /** Whether an insert fills it in when it is absent: by a default, an identity or a generator. */
    boolean hasDefault();

    /** The default value that the definition declares. */
    Optional<Object> defaultValue();

    /** Whether its value is never a user's to give: it is derived, computed, always generated, or the version. */
    boolean automatic();

    boolean insertable();

    boolean updatable();

    /** Whether it is loaded only when a select names it. */
    boolean lazy();

    boolean searchable();

    /** In characters for text, and in bytes for binary. */
    OptionalInt maxLength();

    /** The most digits after a decimal's point. */
    OptionalInt scale();

    /** An enum's values, or the declared ones; empty if any value is allowed. */
    List<Object> allowedValues();

    /** A value as text that does not depend on a locale, and that {@link #parse} reads back. */
    String format(Object value);

    /**
     * The value that a text stands for, in the class of {@link #attribute()}.
     *
     * @throws IllegalArgumentException with a message that continues a sentence: "must be a whole number"
     */
    Object parse(String text);
}
