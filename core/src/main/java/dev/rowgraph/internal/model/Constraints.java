package dev.rowgraph.internal.model;

import dev.rowgraph.Violation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.type.Violations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a definition demands of a value, beyond its column's type. */
@Spi
public record Constraints(
        boolean required,
        int minLength,
        int maxLength,
        @Nullable Object min,
        @Nullable Object max,
        List<Object> allowed) {
    public static final Constraints NONE = new Constraints(false, 0, Integer.MAX_VALUE, null, null, List.of());

    /** Null if the value meets them. */
    public @Nullable Violation check(Object value) {
        if (value instanceof String text && (minLength > 0 || text.length() > maxLength)) {
            int length = text.codePointCount(0, text.length());
            if (length < minLength) {
                return Violations.of("too-short", "must have at least " + minLength + " characters", minLength);
            } else if (length > maxLength) {
                return Violations.tooLong(maxLength, "characters");
            }
        }
        if (min != null && Values.compare(value, min) < 0) {
            return Violations.tooSmall(min);
        } else if (max != null && Values.compare(value, max) > 0) {
            return Violations.tooLarge(max);
        }
        return allowed.isEmpty() || allowed.stream().anyMatch(each -> Values.same(each, value))
                ? null
                : Violations.notAllowed(allowed);
    }
}
