package dev.rowgraph.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Member;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a read gives for each row: its columns, and the rows of its relations.
 *
 * @param fields the columns to select; a primary key comes first
 * @param computed the expressions for the ad hoc ones among the fields
 * @param named the attributes and relations that the caller asked for by name, and not by default
 * @param withheld those of the fields that are read only to find related rows, and that the caller does not get
 */
@Spi
public record Output(
        List<Field> fields,
        List<Computation> computed,
        List<Member> named,
        List<Field> withheld,
        List<ReadPlan.Include> includes,
        List<ReadPlan.Include> follows,
        int followDepth) {

    public static Output of(List<Field> fields) {
        return new Output(fields, List.of(), List.of(), List.of(), List.of(), List.of(), 0);
    }

    /** What to select for each of the fields. */
    public List<Expression> selected() {
        Map<Field, Expression> values = new HashMap<>();
        computed.forEach(each -> values.put(each.field(), each.value()));
        return fields.stream()
                .map(field -> field.isAdHoc() ? requireNonNull(values.get(field)) : Expression.of(field))
                .toList();
    }

    /** Whether a row is complete as soon as its columns have been read. */
    public boolean isFlat() {
        return includes.isEmpty() && follows.isEmpty() && withheld.isEmpty();
    }
}
