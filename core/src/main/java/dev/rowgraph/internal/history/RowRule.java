package dev.rowgraph.internal.history;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.ConditionBinder;
import dev.rowgraph.internal.plan.DeletionFilters;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.Rewriter;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.render.GivenRowsSelect;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tests recorded rows against a caller's row condition. The database does it, so that it means what it means in a read. */
final class RowRule {
    private static final SqlType FILLER = SqlType.of(ValueType.INTEGER);

    private final Planned<Plan.Any> plan;
    private final List<Field> columns;

    RowRule(TypeModel type, Condition condition) {
        Filter filter = ConditionBinder.bind(type, condition);
        plan = Passes.forEngine(
                new Plan.Any(Source.of(type, filter.and(DeletionFilters.any(type)))), View.UNRESTRICTED);
        ColumnsRead read = new ColumnsRead();
        read.rewrite(plan.shape().get());
        columns = type.storedFields().stream().filter(read.fields::contains).toList();
    }

    private static final class ColumnsRead extends Rewriter {
        final Set<Field> fields = new HashSet<>();

        @Override
        protected Expression expression(Expression expression) {
            fields.add(expression.field());
            return super.expression(expression);
        }

        @Override
        protected Join join(Join join) {
            fields.addAll(join.steps().get(0).link().sourceFields());
            return super.join(join);
        }
    }

    /** Those that meet it. A row that was recorded without one of its columns does not. */
    List<Row> filter(Session session, List<Row> rows) {
        Map<List<Field>, List<Row>> byColumnsWithValues = rows.stream()
                .filter(row ->
                        columns.stream().allMatch(field -> row.has(field) && !(row.value(field) instanceof BadValue)))
                .collect(Collectors.groupingBy(row -> columns.stream()
                        .filter(field -> row.value(field) != null)
                        .toList()));
        List<Row> meeting = new ArrayList<>();
        byColumnsWithValues.forEach((given, alike) -> filter(session, given, alike, meeting));
        return meeting;
    }

    private void filter(Session session, List<Field> given, List<Row> rows, List<Row> meeting) {
        List<Field> nulls =
                columns.stream().filter(field -> !given.contains(field)).toList();
        // A table of keys needs a column.
        Keys all = given.isEmpty()
                ? new Keys(
                        List.of(FILLER),
                        rows.stream().map(row -> new Object[] {0}).toList())
                : Filter.keys(
                        given,
                        rows.stream()
                                .map(row -> requireNonNull(Filter.stored(given, requireNonNull(row.values(given)))))
                                .toList());
        int offset = 0;
        for (Keys some : all.split(session.dialect().keySets().maxKeys(all.rows()))) {
            int first = offset;
            session.query(
                    GivenRowsSelect.of(plan, given, nulls, some, session.dialect()),
                    result -> meeting.add(rows.get(first + result.getInt(1) - 1)));
            offset += some.rows().size();
        }
    }
}
