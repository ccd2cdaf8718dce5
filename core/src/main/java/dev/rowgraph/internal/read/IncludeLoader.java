package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.Lock;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads one relation for a level of parents, in one statement and one more for totals. */
final class IncludeLoader {
    /** The parents that have one value of the link's columns, and so the same members. */
    private static final class Group {
        final Object[] key;
        final List<Row> members;
        long weight;
        boolean hasMore;

        @Nullable
        Long total;

        Group(Object[] key, boolean toMany) {
            this.key = key;
            members = toMany ? new ArrayList<>() : new ArrayList<>(1);
        }
    }

    private final Session session;
    private final Link link;
    private final ReadPlan plan;
    private final KeyedRead rows;
    private final List<Object> values;
    private final Budget budget;

    IncludeLoader(Session session, PreparedGraph.Branch branch, List<Object> values, Budget budget) {
        this.session = session;
        this.values = values;
        this.budget = budget;
        link = branch.link();
        plan = branch.include().plan();
        rows = branch.rows();
    }

    void load(Level parents, Level children) {
        Map<Object, Group> byKey = new LinkedHashMap<>(2 * parents.rows().size());
        List<@Nullable Group> groupOfParent = new ArrayList<>(parents.rows().size());
        for (Row parent : parents.rows()) {
            Object[] own = parent.values(link.sourceFields());
            Object[] key = own == null ? null : Filter.stored(link.sourceFields(), own);
            Group group = key == null
                    ? null
                    : byKey.computeIfAbsent(Values.keyOf(key), each -> new Group(key, link.toMany()));
            if (group != null) {
                group.weight += parents.weight(parent);
            }
            groupOfParent.add(group);
        }
        List<Group> groups = List.copyOf(byKey.values());
        read(groups, children);
        if (plan.total()) {
            count(groups);
        }
        for (int i = 0; i < groupOfParent.size(); i++) {
            parents.rows().get(i).put(link, slotValue(groupOfParent.get(i)));
        }
    }

    private void read(List<Group> groups, Level children) {
        int limit = link.toMany() ? requireNonNullElse(plan.limit(), Integer.MAX_VALUE) : 1;
        rows.run(
                session,
                keys(groups),
                values,
                Lock.NONE,
                link.toMany() || link.joinsOneRow() ? budget : new Budget(Long.MAX_VALUE, budget.meter()),
                (key, reader, result) -> {
                    Group group = groups.get(key);
                    if (group.members.size() == limit) {
                        group.hasMore = true;
                    } else {
                        Row member = children.take(reader, result, group.weight);
                        // Only a database that lets a primary key be null gives a row without one.
                        group.members.add(member != null ? member : reader.read(result));
                    }
                });
    }

    /** A page that reaches the end of its collection tells the total by itself. */
    private void count(List<Group> groups) {
        List<Group> unknown = new ArrayList<>();
        for (Group group : groups) {
            if (group.hasMore || (group.members.isEmpty() && plan.offset() > 0)) {
                unknown.add(group);
            } else {
                group.total = plan.offset() + group.members.size();
            }
        }
        long[] totals = rows.count(session, keys(unknown), values);
        for (int i = 0; i < totals.length; i++) {
            unknown.get(i).total = totals[i];
        }
    }

    private Keys keys(List<Group> groups) {
        return Filter.keys(
                link.sourceFields(), groups.stream().map(group -> group.key).toList());
    }

    private @Nullable Object slotValue(@Nullable Group group) {
        if (!link.toMany()) {
            return group == null || group.members.isEmpty() ? null : group.members.get(0);
        } else if (group == null) {
            return new Members(
                    List.of(), new Members.Window(plan.offset(), plan.limit(), false, plan.total() ? 0L : null));
        }
        return new Members(group.members, new Members.Window(plan.offset(), plan.limit(), group.hasMore, group.total));
    }
}
