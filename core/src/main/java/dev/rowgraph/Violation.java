package dev.rowgraph;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One reason why a row cannot be stored. To take its text from a {@code MessageSource}, look up {@link #code()} with
 * {@link #arguments()}.
 *
 * @since 1.0
 */
public final class Violation {
    private final @Nullable Entity entity;
    private final @Nullable Attribute<?> attribute;
    private final String path;
    private final String code;
    private final List<Object> arguments;
    private final String message;

    private Violation(
            @Nullable Entity entity,
            @Nullable Attribute<?> attribute,
            String path,
            String code,
            List<Object> arguments,
            String message) {
        this.entity = entity;
        this.attribute = attribute;
        this.path = path;
        this.code = code;
        this.arguments = arguments;
        this.message = message;
    }

    /**
     * A violation for a validator to return.
     *
     * @param attribute null where it concerns the whole row
     * @param message continues a sentence that starts with the attribute: "must be after the start"
     */
    public static Violation of(@Nullable Attribute<?> attribute, String code, String message, Object... arguments) {
        return new Violation(
                null, attribute, attribute == null ? "" : pointer(attribute), code, List.of(arguments), message);
    }

    /** The same violation, for the entity at this path. */
    public Violation at(@Nullable Entity entity, String entityPath) {
        return new Violation(
                entity,
                attribute,
                entityPath + (attribute == null ? "" : pointer(attribute)),
                code,
                arguments,
                message);
    }

    private static String pointer(Attribute<?> attribute) {
        return "/" + attribute.name().replace('.', '/');
    }

    /** The entity concerned; empty where the database refused a batch without naming a row. */
    public Optional<Entity> entity() {
        return Optional.ofNullable(entity);
    }

    public Optional<Attribute<?>> attribute() {
        return Optional.ofNullable(attribute);
    }

    /** The way from the root: {@code /albums/0/title}. Of several roots, it starts with the root's index. */
    public String path() {
        return path;
    }

    /** Stable, such as {@code rowgraph.required}. */
    public String code() {
        return code;
    }

    public List<Object> arguments() {
        return arguments;
    }

    /** In English: "is required". */
    public String message() {
        return message;
    }

    @Override
    public String toString() {
        return (path.isEmpty() ? "the row" : path) + " " + message;
    }
}
