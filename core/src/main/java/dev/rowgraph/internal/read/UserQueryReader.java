package dev.rowgraph.internal.read;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.render.UserSql;
import dev.rowgraph.internal.sql.Sql;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Runs the user's own query, matches its columns to fields by their labels, and loads a select's includes for its rows. */
public final class UserQueryReader {
    private UserQueryReader() {}

    public static List<Entity> run(
            String text, List<? extends @Nullable Object> parameters, Read includes, ReadSessions sessions) {
        if (sessions.view() != View.UNRESTRICTED) {
            throw new InvalidDataAccessApiUsageException("Your own SQL cannot be held to a caller's access rules");
        }
        Sql sql = UserSql.statement(sessions.connections().dialect(), text, parameters);
        ReadPlan plan = includes.prepared.plan();
        Budget budget = new Budget(Long.MAX_VALUE, Meter.NONE);
        // Without includes the statement runs on its own, so it may be one that writes. A snapshot must not keep that.
        boolean snapshot = !plan.output().isFlat();
        boolean undo = snapshot && !sessions.connections().inTransaction();
        return sessions.run(includes.select, snapshot, lease -> {
            Session session = lease.session();
            if (undo) {
                lease.onClose(session.connection()::rollback);
            }
            Level roots = new Level(budget, null);
            session.withinTimeout(sql, statement -> {
                try (ResultSet result = Session.results(statement)) {
                    RowReader reader = reader(session.dialect(), plan, includes.select, result.getMetaData());
                    while (result.next()) {
                        session.countRows(1);
                        roots.take(reader, result, 1);
                    }
                }
                return true;
            });
            new GraphLoader(session, includes.values, budget)
                    .complete(withoutUnkeyedIncludes(includes.prepared.graph(), roots.rows()), roots);
            return List.copyOf(roots.rows());
        });
    }

    private static RowReader reader(Dialect dialect, ReadPlan plan, SelectSpec select, ResultSetMetaData result)
            throws SQLException {
        TypeModel type = plan.type();
        Map<Field, Integer> columns = new LinkedHashMap<>();
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= result.getColumnCount(); column++) {
            String label = result.getColumnLabel(column);
            labels.add(label);
            Field field = fieldLabelled(type, label);
            if (field != null) {
                columns.putIfAbsent(field, column);
            }
        }
        if (columns.isEmpty()) {
            throw new InvalidDataAccessApiUsageException(
                    "None of the columns " + labels + " is an attribute of " + type);
        }
        for (ReadPlan.Include include :
                Stream.concat(plan.includes().stream(), plan.follows().stream()).toList()) {
            Link link = include.link();
            boolean asked = select.includes().containsKey(link.handle())
                    || select.follows().containsKey(link.handle());
            if (asked && link.owner() == type && !columns.keySet().containsAll(link.sourceFields())) {
                throw new InvalidDataAccessApiUsageException("To load " + link + ", the SQL must select "
                        + link.sourceFields() + ", but it gives " + labels);
            }
        }
        return new RowReader(
                dialect,
                type,
                List.copyOf(columns.keySet()),
                columns.values().stream().mapToInt(Integer::intValue).toArray());
    }

    private static @Nullable Field fieldLabelled(TypeModel type, String label) {
        String name = Names.attribute(label);
        return Stream.<Predicate<Field>>of(
                        field -> field.isStored() && field.column().name().equals(label),
                        field -> field.isStored() && field.column().name().equalsIgnoreCase(label),
                        field -> field.isSelectable()
                                && (field.name().equalsIgnoreCase(label)
                                        || field.name().equals(name)))
                .flatMap(fits -> type.fields().stream().filter(fits))
                .findFirst()
                .orElse(null);
    }

    /** The reference depth may ask for to-ones whose columns the SQL left out. They stay unloaded, rather than null. */
    private static PreparedGraph withoutUnkeyedIncludes(PreparedGraph graph, List<Row> rows) {
        List<PreparedGraph.Branch> keyed = graph.includes().stream()
                .filter(include ->
                        rows.isEmpty() || include.link().sourceFields().stream().allMatch(rows.get(0)::has))
                .toList();
        return new PreparedGraph(graph.plan(), keyed, graph.follows());
    }
}
