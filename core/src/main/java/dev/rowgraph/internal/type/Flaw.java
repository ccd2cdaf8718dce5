package dev.rowgraph.internal.type;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.Attribute;
import dev.rowgraph.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is wrong with a value. It becomes a violation once its attribute is known. */
public record Flaw(String code, String message, List<Object> arguments) {
    public static Flaw of(String code, String message, Object... arguments) {
        return new Flaw("rowgraph." + code, message, List.of(arguments));
    }

    public static Flaw required() {
        return of("required", "is required");
    }

    public static Flaw notUpdatable() {
        return of("not-updatable", "cannot be changed");
    }

    public static Flaw contradiction(String message) {
        return of("contradiction", message);
    }

    public static Flaw differingCopies() {
        return contradiction("differs from that of another object with the same key");
    }

    public static Flaw twoParents() {
        return contradiction("is given two different parents");
    }

    public static Flaw sharedColumn() {
        return contradiction("is shared by two references, which need different values");
    }

    public static Flaw wrongType(String reason) {
        return of("type", reason);
    }

    public static Flaw tooLong(int most, String unit) {
        return of("too-long", "must have at most " + most + " " + unit, most);
    }

    public static Flaw tooSmall(Object least) {
        return of("too-small", "must be at least " + ValueText.format(least), least);
    }

    public static Flaw tooLarge(Object most) {
        return of("too-large", "must be at most " + ValueText.format(most), most);
    }

    public static Flaw notAllowed(List<?> allowed) {
        String listed = allowed.stream().map(ValueText::format).collect(joining(", "));
        return of("not-allowed", "must be one of " + listed, listed);
    }

    public Violation on(@Nullable Attribute<?> attribute) {
        return Violation.of(attribute, code, message, arguments.toArray());
    }
}
