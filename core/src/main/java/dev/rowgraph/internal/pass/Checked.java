package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.ReadPlan.Include;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan's shape, or a part of it, that has been through the {@link Passes}. Only they can make one, and the renderer
 * takes nothing else, so no source can become SQL without them.
 *
 * @param <T> the kind of plan or part
 */
public final class Checked<T> {
    private final T part;

    Checked(T part) {
        this.part = part;
    }

    public T get() {
        return part;
    }

    public static List<Checked<Include>> includesOf(Checked<ReadPlan> plan) {
        return plan.part.includes().stream().map(Checked::new).toList();
    }

    public static List<Checked<Include>> followsOf(Checked<ReadPlan> plan) {
        return plan.part.follows().stream().map(Checked::new).toList();
    }

    public static Checked<ReadPlan> planOf(Checked<Include> include) {
        return new Checked<>(include.part.plan());
    }

    public static Checked<Plan.Count> countOf(Checked<ReadPlan> plan) {
        return new Checked<>(new Plan.Count(plan.part.source()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Checked<?> checked && part.equals(checked.part);
    }

    @Override
    public int hashCode() {
        return part.hashCode();
    }
}
