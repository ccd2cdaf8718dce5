package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.plan.Plan;
import java.util.List;

/**
 * A plan that is ready to be rendered: its shape, and the values for the shape's slots.
 *
 * @param size the number of columns, expressions and predicates in the shape
 * @param <P> the kind of plan
 */
public record Planned<P extends Plan>(Checked<P> shape, List<Object> values, int size) {}
