package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Operand;
import dev.rowgraph.internal.plan.Output;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Takes the values out of a plan. What is left is its shape, which is equal for reads that have the same SQL. */
final class Parameters extends Rewriter {
    private final List<Object> values = new ArrayList<>();
    private int parts;

    <P extends Plan> Planned<P> separate(P plan) {
        P shape = rewrite(plan);
        return new Planned<>(new Checked<>(shape), Collections.unmodifiableList(values), parts);
    }

    @Override
    protected <T> Operand<T> operand(Operand<T> operand) {
        values.add(operand.value());
        return new Operand.Slot<>(values.size() - 1);
    }

    @Override
    protected Output output(Output output) {
        parts += output.fields().size();
        return super.output(output);
    }

    @Override
    protected Expression expression(Expression expression) {
        parts++;
        return super.expression(expression);
    }

    @Override
    protected Filter filter(Filter filter) {
        parts++;
        return super.filter(filter);
    }
}
