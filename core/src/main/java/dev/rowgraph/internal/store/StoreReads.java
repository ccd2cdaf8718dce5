package dev.rowgraph.internal.store;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.SelectBinder;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.read.GraphReader;
import dev.rowgraph.internal.read.Read;
import dev.rowgraph.internal.read.ReadPreparer;
import dev.rowgraph.internal.read.ReadSessions;
import dev.rowgraph.internal.read.RowStream;
import dev.rowgraph.internal.read.SummaryReader;
import dev.rowgraph.internal.read.UserQueryReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The reads of a store, for one view. Each binds its select, takes the plan through the passes, and runs it. */
final class StoreReads {
    private final DefaultEntityStore.Parts parts;
    private final View view;
    private final SelectBinder binder;
    private final ReadPreparer preparer;
    private final ReadSessions sessions;

    StoreReads(DefaultEntityStore.Parts parts, View view) {
        this.parts = parts;
        this.view = view;
        binder = new SelectBinder(parts.domain());
        preparer = new ReadPreparer(parts.preparedReads(), view);
        sessions = new ReadSessions(parts.connections(), parts.errors(), view);
    }

    /** @param sink called again if the read has to be repeated after a deadlock */
    <R> R page(SelectSpec select, boolean paging, Supplier<RowSink<R>> sink) {
        Read read = preparer.page(binder.bind(select), select, paging);
        return observe("select", read.type(), () -> GraphReader.run(read, sessions, sink.get()));
    }

    /** Runs a read {@link #byKey} for another key. */
    List<Entity> find(Read read, Keys key) {
        return observe("select", read.type(), () -> GraphReader.find(read, key, sessions));
    }

    /** The read of one row, which needs no order. */
    Read byKey(SelectSpec select) {
        return preparer.page(binder.bind(select).withOrder(List.of()), select, false);
    }

    /** @param keptRows as {@link RowSink#keepsRows} */
    Stream<Entity> stream(SelectSpec select, boolean keptRows) {
        ReadPlan plan = binder.bind(select);
        boolean inPages = RowStream.needsPages(plan, parts.connections());
        Read read = preparer.stream(plan, select, inPages);
        return observe("stream", read.type(), () -> RowStream.open(read, sessions, inPages, keptRows));
    }

    List<Entity> userQuery(String sql, List<? extends @Nullable Object> parameters, SelectSpec select) {
        if (select.condition() != null
                || !select.order().isEmpty()
                || select.limit() != null
                || select.offset() > 0
                || select.cursor() != null
                || select.locks()
                || !select.computed().isEmpty()
                || select.makesGroups()) {
            throw new InvalidDataAccessApiUsageException(
                    "Your own SQL chooses, orders, pages and locks its rows; the select may only add includes");
        }
        Read includes = preparer.stream(binder.bind(select), select, false);
        return observe("select", includes.type(), () -> UserQueryReader.run(sql, parameters, includes, sessions));
    }

    String sql(SelectSpec select) {
        return preparer.stream(binder.bind(select), select, false).rootSql();
    }

    long count(SelectSpec select) {
        Source rows = binder.bind(select).source();
        Planned<Plan.Count> plan = Passes.forCaller(new Plan.Count(rows), view);
        return observe("count", rows.type(), () -> new SummaryReader(sessions).count(plan, select));
    }

    boolean exists(SelectSpec select) {
        Source rows = binder.bind(select).source();
        Planned<Plan.Any> plan = Passes.forCaller(new Plan.Any(rows), view);
        return observe("exists", rows.type(), () -> new SummaryReader(sessions).exists(plan, select));
    }

    <T> List<T> distinct(Column<T> column, SelectSpec select) {
        Plan.Distinct values = binder.distinct(column, select);
        Planned<Plan.Distinct> plan = Passes.forCaller(values, view);
        Field own = values.value().field();
        Field field = column instanceof ExpressionSpec
                ? own.computedAs(values.source().type(), column.name(), 0)
                : own;
        return observe(
                        "distinct",
                        values.source().type(),
                        () -> new SummaryReader(sessions).distinct(plan, field, select))
                .stream()
                .flatMap(row -> row.optional(column).stream())
                .distinct()
                .toList();
    }

    /** The rows whose foreign keys refer to these, along the relations that exist for the caller. */
    Map<EntityType, List<Entity>> dependents(List<Row> rows) {
        List<Planned<ReadPlan>> plans = new ArrayList<>();
        rows.stream()
                .collect(Collectors.groupingBy(Row::model, LinkedHashMap::new, Collectors.toList()))
                .forEach((type, group) -> type.inverseLinks().stream()
                        .filter(link -> link.constraint() != null && isVisible(link))
                        .forEach(link -> plans.add(Passes.forCaller(referring(link, group), view))));
        Map<EntityType, Map<Object, Entity>> found = new LinkedHashMap<>();
        parts.connections()
                .monitor()
                .observe("dependents", null, () -> sessions.allOf(plans))
                .forEach(row -> found.computeIfAbsent(row.type(), each -> new LinkedHashMap<>())
                        .putIfAbsent(row.model().hasPrimaryKey() ? row.key() : row, row));
        Map<EntityType, List<Entity>> dependents = new LinkedHashMap<>();
        found.forEach((type, its) -> dependents.put(type, List.copyOf(its.values())));
        return Collections.unmodifiableMap(dependents);
    }

    private boolean isVisible(Link inverse) {
        Link named = inverse.opposite().listed() ? inverse.opposite() : inverse;
        return view.sees(inverse.owner()) && view.sees(inverse.targetModel()) && view.sees(named);
    }

    private static ReadPlan referring(Link inverse, List<Row> parents) {
        Filter keys = Filter.matching(
                inverse.owner().key(),
                parents.stream().map(row -> row.originalKey().tuple()).toList());
        TypeModel child = inverse.targetModel();
        return ReadPlan.byKey(child, child.eagerFields(), Filter.exists(inverse.opposite(), keys));
    }

    private <T> T observe(String operation, TypeModel type, Supplier<T> work) {
        return parts.connections()
                .monitor()
                .observe(operation, type.type(), () -> parts.transactions().read(work));
    }
}
