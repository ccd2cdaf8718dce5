package dev.rowgraph.internal.read;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Loads all that a plan includes and follows, a level at a time. */
final class GraphLoader {
    private record Withheld(List<Field> fields, List<Row> rows) {}

    private final Session session;
    private final List<Object> values;
    private final Budget budget;
    private final IdentityHashMap<ReadPlan.Include, Level> joined;
    private final List<Withheld> withheld = new ArrayList<>(0);

    GraphLoader(Session session, List<Object> values, Budget budget) {
        this(session, values, budget, new IdentityHashMap<>(0));
    }

    /** @param joined the includes that the root's statement has read already */
    GraphLoader(Session session, List<Object> values, Budget budget, IdentityHashMap<ReadPlan.Include, Level> joined) {
        this.session = session;
        this.values = values;
        this.budget = budget;
        this.joined = joined;
    }

    void complete(PreparedGraph graph, Level roots) {
        load(graph, roots);
        // Only now, since a followed relation may start again from a row of any level.
        withheld.forEach(each -> each.rows().forEach(row -> each.fields().forEach(row::clear)));
    }

    private void load(PreparedGraph graph, Level level) {
        if (level.rows().isEmpty()) {
            return;
        } else if (!graph.plan().output().withheld().isEmpty()) {
            withheld.add(new Withheld(graph.plan().output().withheld(), level.rows()));
        }
        for (PreparedGraph.Branch branch : graph.includes()) {
            Level children = joined.get(branch.include());
            if (children == null) {
                children = new Level(
                        budget,
                        branch.link().repeatsRows() && !branch.graph().plan().grouped() ? new HashMap<>() : null);
                new IncludeLoader(session, branch, values, budget).load(level, children);
            }
            load(branch.graph(), children);
        }
        if (!graph.follows().isEmpty()) {
            follow(graph, level.rows());
        }
    }

    /** Breadth first, so that neither a deep chain nor a cycle needs the stack. */
    private void follow(PreparedGraph graph, List<Row> roots) {
        ReadPlan plan = graph.plan();
        Map<TypeModel, Map<Object, Row>> known = new HashMap<>();
        for (Row root : plan.type().hasPrimaryKey() ? roots : List.<Row>of()) {
            known.computeIfAbsent(plan.type(), type -> new HashMap<>())
                    .putIfAbsent(Values.keyOf(root.key().tuple()), root);
        }
        List<Row> frontier = roots;
        for (int depth = 0; depth < plan.output().followDepth() && !frontier.isEmpty(); depth++) {
            List<Row> next = new ArrayList<>();
            for (PreparedGraph.Branch follow : graph.follows()) {
                Level parents = new Level(budget, null);
                parents.addAll(frontier.stream()
                        .filter(row -> row.model() == follow.link().owner())
                        .toList());
                Level fresh =
                        new Level(budget, known.computeIfAbsent(follow.link().targetModel(), type -> new HashMap<>()));
                new IncludeLoader(session, follow, values, budget).load(parents, fresh);
                load(follow.graph(), fresh);
                next.addAll(fresh.rows());
            }
            frontier = next;
        }
    }
}
