package dev.rowgraph.internal.read;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.type.SqlType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps a read from multiplying a long text. Most drivers fetch a whole row before its size can be counted. */
final class TextCopies {
    private static final int MOST_COPIES = 8;
    private static final int LONGEST_SHORT_TEXT = 65_535;

    private final Map<Object, Integer> copies = new HashMap<>();

    private TextCopies() {}

    static void limit(ReadPlan plan) {
        if (!plan.output().computed().isEmpty()) {
            TextCopies row = new TextCopies();
            plan.output().computed().forEach(each -> row.count(each.value()));
        }
        plan.includes().forEach(include -> limit(include.plan()));
        plan.follows().forEach(follow -> limit(follow.plan()));
    }

    private void count(Expression value) {
        SqlType type = value.type();
        if (type.valueType() != ValueType.TEXT && type.valueType() != ValueType.JSON) {
            return;
        }
        if (value instanceof Expression.JsonMember member) {
            // Different members of a json value are different parts of it.
            count(List.of(member.json().field(), member.path()), member.json().field());
        } else if (!(value instanceof Expression.Column || value instanceof Expression.Computed)) {
            value.operands().forEach(this::count);
        } else if (type.size() == 0 || type.size() > LONGEST_SHORT_TEXT) {
            count(value.field(), value.field());
        }
    }

    private void count(Object text, Field field) {
        if (copies.merge(text, 1, Integer::sum) > MOST_COPIES) {
            throw new BadInputException(
                    "The computed values of a row may repeat " + field + " at most " + MOST_COPIES
                            + " times, since it can be long.",
                    null);
        }
    }
}
