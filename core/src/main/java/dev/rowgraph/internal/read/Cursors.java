package dev.rowgraph.internal.read;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.SortTerm;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A cursor is the last row's sort values behind a fingerprint of the order. It holds no state of the server. */
final class Cursors {
    private static final SqlType TEXTS = SqlType.of(ValueType.TEXT).array("");

    private Cursors() {}

    static String encode(ReadPlan plan, List<@Nullable Object> storedValues) {
        List<@Nullable Object> texts = new ArrayList<>();
        texts.add(fingerprint(plan));
        // A stored value that does not fit its type is marked by a list around it.
        storedValues.forEach(value -> texts.add(
                value instanceof BadValue badValue
                        ? List.of(badValue.text())
                        : value == null ? null : ValueText.format(value)));
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(ValueText.format(texts).getBytes(StandardCharsets.UTF_8));
    }

    static List<@Nullable Object> decode(ReadPlan plan, String cursor) {
        if (!plan.type().hasPrimaryKey()) {
            throw new BadInputException(
                    plan.type() + " has no primary key, so it has no cursors; use an offset.", null);
        }
        try {
            String text = new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.UTF_8);
            List<?> texts = (List<?>) ValueText.parse(text, TEXTS, ZoneOffset.UTC);
            if (texts.size() != plan.order().size() + 1 || !fingerprint(plan).equals(texts.get(0))) {
                throw new BadInputException("The cursor was made for another type or another sort.", null);
            }
            List<@Nullable Object> values = new ArrayList<>();
            for (SortTerm term : plan.order()) {
                Object value = texts.get(values.size() + 1);
                if (value == null && !term.value().nullable()) {
                    throw new BadInputException(
                            "The cursor's row has null in " + term.field().name()
                                    + ", so its place is unknown. Give the row a value, or use an offset.",
                            null);
                }
                values.add(
                        value instanceof List<?> marked && marked.size() == 1
                                ? BadValue.stored(String.valueOf(marked.get(0)))
                                : value == null
                                        ? null
                                        : ValueText.parse(
                                                value.toString(), term.field().sqlType(), ZoneOffset.UTC));
            }
            return values;
        } catch (IllegalArgumentException malformed) {
            throw new BadInputException("The cursor is malformed. Pass on the next of a page unchanged.", malformed);
        }
    }

    private static String fingerprint(ReadPlan plan) {
        StringBuilder order = new StringBuilder(plan.type().name());
        for (SortTerm term : plan.order()) {
            for (Expression value = term.value();
                    value instanceof Expression.Related related;
                    value = related.value()) {
                related.join()
                        .steps()
                        .forEach(step -> order.append('/').append(step.link().name()));
            }
            order.append(term.descending() ? '-' : '+').append(term.field().name());
            describe(term.value(), order);
        }
        CRC32 checksum = new CRC32();
        checksum.update(order.toString().getBytes(StandardCharsets.UTF_8));
        return Long.toString(checksum.getValue(), Character.MAX_RADIX);
    }

    /** Adds what tells one computed value from another. An attribute adds nothing, so older cursors stay valid. */
    private static void describe(Expression value, StringBuilder order) {
        if (!value.field().isAdHoc()) {
            return;
        } else if (value instanceof Expression.Aggregate aggregate) {
            aggregate
                    .path()
                    .forEach(join -> order.append('/').append(join.link().name()));
        } else if (value instanceof Expression.JsonMember member) {
            order.append(member.path());
        }
        value.operands()
                .forEach(operand -> describe(
                        operand, order.append('(').append(operand.field().name())));
    }
}
