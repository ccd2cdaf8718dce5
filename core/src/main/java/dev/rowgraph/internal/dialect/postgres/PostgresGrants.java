package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.GrantsDraft;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.TableName;
import java.sql.SQLException;
import java.util.Map;

/** Asks what the current role may do, which counts the roles that it inherits from. */
final class PostgresGrants {
    private static final String QUERY = """
            select n.nspname, c.relname, a.attname,
                   case when has_schema_privilege(n.oid, 'usage') then concat_ws(',',
                       case when has_column_privilege(c.oid, a.attnum, 'select') then 'select' end,
                       case when has_column_privilege(c.oid, a.attnum, 'insert') then 'insert' end,
                       case when has_column_privilege(c.oid, a.attnum, 'update') then 'update' end,
                       case when has_table_privilege(c.oid, 'delete') then 'delete' end) else '' end
            from pg_class c join pg_namespace n on n.oid = c.relnamespace
            join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
            where n.nspname in (:schemas) and c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
              and not (has_schema_privilege(n.oid, 'usage')
                       and has_table_privilege(c.oid, 'select') and has_table_privilege(c.oid, 'insert')
                       and has_table_privilege(c.oid, 'update') and has_table_privilege(c.oid, 'delete'))
            """;

    private PostgresGrants() {}

    static Map<TableName, Grants> read(CatalogReading reading) throws SQLException {
        GrantsDraft grants = new GrantsDraft();
        reading.query(QUERY, grants::add);
        return grants.build();
    }
}
