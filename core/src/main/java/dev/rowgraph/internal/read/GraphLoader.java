package dev.rowgraph.internal.read;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.ReadPlan.Include;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Loads all that a plan includes and follows, a level at a time. */
final class GraphLoader {
    private final Session session;
    private final Budget budget;
    private final IdentityHashMap<Include, Level> joined;

    /** @param joined the includes that the root's statement has read already */
    GraphLoader(Session session, Budget budget, IdentityHashMap<Include, Level> joined) {
        this.session = session;
        this.budget = budget;
        this.joined = joined;
    }

    void load(ReadPlan plan, Level level) {
        if (level.rows().isEmpty()) {
            return;
        }
        for (Include include : plan.includes()) {
            Level children = joined.get(include);
            if (children == null) {
                children = new Level(budget, IncludeLoader.repeatsRows(include.link()) ? new HashMap<>() : null);
                new IncludeLoader(session, include, budget).load(level, children);
            }
            load(include.plan(), children);
        }
        if (!plan.follows().isEmpty()) {
            follow(plan, level.rows());
        }
    }

    /** Breadth first, so that neither a deep chain nor a cycle needs the stack. */
    private void follow(ReadPlan plan, List<Row> roots) {
        Map<TypeModel, Map<Object, Row>> known = new HashMap<>();
        for (Row root : plan.type().hasPrimaryKey() ? roots : List.<Row>of()) {
            known.computeIfAbsent(plan.type(), type -> new HashMap<>())
                    .putIfAbsent(Values.keyOf(root.key().tuple()), root);
        }
        List<Row> frontier = roots;
        for (int depth = 0; depth < plan.followDepth() && !frontier.isEmpty(); depth++) {
            List<Row> next = new ArrayList<>();
            for (Include follow : plan.follows()) {
                Level parents = new Level(budget, null);
                parents.addAll(frontier.stream()
                        .filter(row -> row.model() == follow.link().owner())
                        .toList());
                Level fresh =
                        new Level(budget, known.computeIfAbsent(follow.plan().type(), type -> new HashMap<>()));
                new IncludeLoader(session, follow, budget).load(parents, fresh);
                load(follow.plan(), fresh);
                next.addAll(fresh.rows());
            }
            frontier = next;
        }
    }
}
