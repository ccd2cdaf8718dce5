package dev.rowgraph.internal.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is to be done with the rows of a source. */
public sealed interface Plan permits ReadPlan, Plan.Count, Plan.Any, Plan.Distinct, Plan.Update, Plan.Delete {
    Source source();

    record Count(Source source) implements Plan {}

    /** Whether there is a row. */
    record Any(Source source) implements Plan {}

    /** A page of the values of an expression, each once and in order. */
    record Distinct(
            Source source,
            Expression value,
            boolean descending,
            long offset,
            @Nullable Integer limit) implements Plan {}

    record Update(Source source, List<Assignment> assignments) implements Plan {}

    record Delete(Source source) implements Plan {}
}
