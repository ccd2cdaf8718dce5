package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.schema.TableName;
import dev.rowgraph.internal.schema.ViewSource;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads from the stored query of each view which columns it shows. */
final class PostgresViews {
    /** The views of the schemas, and all that they select from. */
    private static final String REACHED = """
            with recursive reached(oid) as (
                select c.oid from pg_class c join pg_namespace n on n.oid = c.relnamespace
                where n.nspname in (:schemas) and c.relkind in ('v', 'm')
                union
                select d.refobjid from reached join pg_rewrite r on r.ev_class = reached.oid and r.ev_type = '1'
                join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = r.oid and d.refclassid = 'pg_class'::regclass)
            """;

    private static final String COLUMNS = REACHED + """
            select c.oid || '.' || a.attnum, n.nspname, c.relname, a.attname,
                   case when c.relkind <> 'v' or exists (select from pg_foreign_data_wrapper where fdwhandler = 0) then true
                        else pg_column_is_updatable(c.oid, a.attnum, true)
                             or exists (select from pg_trigger where tgrelid = c.oid) end
            from reached join pg_class c on c.oid = reached.oid join pg_namespace n on n.oid = c.relnamespace
            join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
            """;

    private static final String QUERIES = REACHED + """
            select r.ev_class, r.ev_action from reached join pg_rewrite r on r.ev_class = reached.oid and r.ev_type = '1'
            """;

    private PostgresViews() {}

    static Map<TableName, ViewSource> read(CatalogReading reading) throws SQLException {
        Map<String, ViewSource.BaseColumn> byNumber = new HashMap<>();
        Set<ViewSource.BaseColumn> unwritable = new HashSet<>();
        reading.query(COLUMNS, row -> {
            var column = new ViewSource.BaseColumn(new TableName(row.getString(2), row.getString(3)), row.getString(4));
            byNumber.put(row.getString(1), column);
            if (!row.getBoolean(5)) {
                unwritable.add(column);
            }
        });
        Map<TableName, ViewSource> sources = new HashMap<>();
        reading.query(QUERIES, row -> {
            NodeTree query = NodeTree.parse(row.getString(2));
            // A union is said to come from its first branch alone.
            boolean traceable = query.children("setOperations").isEmpty();
            for (NodeTree target : query.children("targetList")) {
                ViewSource.BaseColumn own = byNumber.get(row.getString(1) + "." + target.word("resno"));
                ViewSource.BaseColumn base = byNumber.get(target.word("resorigtbl") + "." + target.word("resorigcol"));
                if (own != null) {
                    ViewSource source = sources.computeIfAbsent(
                            own.table(),
                            view -> new ViewSource(new LinkedHashMap<>(), keepsRows(query), new HashSet<>()));
                    if (base != null && traceable) {
                        source.columns().put(own.name(), base);
                    }
                    if (unwritable.contains(own)) {
                        source.unwritable().add(own.name());
                    }
                }
            }
        });
        return sources;
    }

    /** A filter, an order, a limit or a window drops rows at most. A join, a group or a set of values may repeat them. */
    private static boolean keepsRows(NodeTree query) {
        List<NodeTree> from = query.children("jointree").get(0).children("fromlist");
        if (from.size() != 1
                || !from.get(0).kind().equals("RANGETBLREF")
                || query.word("hasAggs").equals("true")
                || query.word("hasTargetSRFs").equals("true")
                || !query.children("groupClause").isEmpty()) {
            return false;
        }
        NodeTree source =
                query.children("rtable").get(Integer.parseInt(from.get(0).word("rtindex")) - 1);
        return source.word("rtekind").equals("0")
                || source.children("subquery").stream().anyMatch(PostgresViews::keepsRows);
    }
}
