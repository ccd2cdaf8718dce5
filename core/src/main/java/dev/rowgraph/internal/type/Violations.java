package dev.rowgraph.internal.type;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.Attribute;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.Spi;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rowgraph's own violations. Each is made for the whole row, and can then be put {@linkplain #on on} an attribute. */
@Spi
public final class Violations {
    private Violations() {}

    public static Violation of(String code, String message, Object... arguments) {
        return Violation.of(null, "rowgraph." + code, message, arguments);
    }

    public static Violation required() {
        return of("required", "is required");
    }

    public static Violation notUpdatable() {
        return of("not-updatable", "cannot be changed");
    }

    public static Violation contradiction(String message) {
        return of("contradiction", message);
    }

    public static Violation differingCopies() {
        return contradiction("differs from that of another object with the same key");
    }

    public static Violation twoParents() {
        return contradiction("is given two different parents");
    }

    public static Violation sharedColumn() {
        return contradiction("is shared by two references, which need different values");
    }

    public static Violation wrongType(String reason) {
        return of("type", reason);
    }

    public static Violation tooLong(int most, String unit) {
        return of("too-long", "must have at most " + most + " " + unit, most);
    }

    public static Violation tooSmall(Object least) {
        return of("too-small", "must be at least " + ValueText.format(least), least);
    }

    public static Violation tooLarge(Object most) {
        return of("too-large", "must be at most " + ValueText.format(most), most);
    }

    public static Violation notAllowed(List<?> allowed) {
        String listed = allowed.stream().map(ValueText::format).collect(joining(", "));
        return of("not-allowed", "must be one of " + listed, listed);
    }

    public static Violation on(@Nullable Attribute<?> attribute, Violation violation) {
        return Violation.of(
                attribute,
                violation.code(),
                violation.message(),
                violation.arguments().toArray());
    }
}
