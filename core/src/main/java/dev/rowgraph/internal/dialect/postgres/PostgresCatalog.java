package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.SharedKeys;
import dev.rowgraph.internal.dialect.support.SqlText;
import dev.rowgraph.internal.dialect.support.TableDraft;
import dev.rowgraph.internal.dialect.support.TableDraft.IndexKind;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.ForeignKey.Deferral;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableColumn.Identity;
import dev.rowgraph.internal.schema.TableName;
import dev.rowgraph.internal.schema.ViewSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads pg_catalog in six queries. */
final class PostgresCatalog implements Catalog {
    private static final String TABLES = """
            with recursive reacting(oid) as (
                select tgrelid from pg_trigger where not tgisinternal and tgtype & 4 <> 0
              union
                select ev_class from pg_rewrite where ev_type = '3'
              union
                select i.inhparent from reacting r
                join pg_inherits i on i.inhrelid = r.oid join pg_class p on p.oid = r.oid and p.relispartition)
            select n.nspname, c.relname, c.relkind in ('v', 'm'), obj_description(c.oid, 'pg_class'),
                c.oid in (select oid from reacting),
                exists (select from pg_rewrite r where r.ev_class = c.oid and r.ev_type = '3' and r.is_instead),
                   case when c.relkind in ('r', 'p', 'm') then c.relkind = 'm'
                        when exists (select from pg_foreign_table f join pg_foreign_server s on s.oid = f.ftserver
                                     join pg_foreign_data_wrapper w on w.oid = s.srvfdw
                                     where w.fdwhandler = 0 and (f.ftrelid = c.oid or c.relkind = 'v')) then true
                        else pg_relation_is_updatable(c.oid, true) = 0 end as unwritable,
                   exists (select from pg_trigger g where g.tgrelid = c.oid and g.tgtype & 7 = 7 and g.tgenabled <> 'D') as fills,
                   c.relrowsecurity,
                   c.oid in (select objid from pg_depend where classid = 'pg_class'::regclass and deptype = 'e') as of_extension
            from pg_class c join pg_namespace n on n.oid = c.relnamespace
            where n.nspname in (:schemas) and c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
            """;
    /** A table's rows include those of its partitions and heirs, so a not null holds only if it does in each of them. */
    private static final String COLUMNS = """
            with recursive family(root, member) as (
                select c.oid, c.oid from pg_class c join pg_namespace n on n.oid = c.relnamespace
                where n.nspname in (:schemas) and c.relkind in ('r', 'p', 'f') and not c.relispartition
              union
                select f.root, i.inhrelid from family f join pg_inherits i on i.inhparent = f.member),
            unchecked as (
                select f.root, a.attname from family f join pg_class m on m.oid = f.member
                join pg_attribute a on a.attrelid = m.oid and a.attnum > 0
                where m.relkind = 'f' or (f.member <> f.root and not a.attnotnull) or (a.attrelid, a.attnum) in (
                    select conrelid, conkey[1] from pg_constraint where contype = 'n' and not convalidated))
            select n.nspname, c.relname, a.attname, a.atttypid, a.atttypmod, a.attnotnull, a.attidentity,
                a.attgenerated <> '' as computed, pg_get_expr(d.adbin, d.adrelid) as fallback, e.description,
                (c.oid, a.attname) in (select root, attname from unchecked) as unchecked,
                case when a.attidentity <> '' then
                    'nextval(' || quote_literal(pg_get_serial_sequence(c.oid::regclass::text, a.attname)) || ')' end as next_value
            from pg_attribute a join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace
            left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
            left join pg_description e on e.objoid = c.oid and e.classoid = 'pg_class'::regclass and e.objsubid = a.attnum
            where n.nspname in (:schemas) and c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
                and a.attnum > 0 and not a.attisdropped
            order by a.attrelid, a.attnum
            """;

    private static final String INDEXES = """
            select n.nspname, c.relname, x.relname, i.indisprimary, i.indisunique,
                (select attname from pg_attribute where attrelid = c.oid and attnum = i.indkey[k]), i.indimmediate,
                c.relkind = 'r' and exists (select from pg_inherits where inhparent = c.oid) as inherited,
                   to_jsonb(i) @> '{"indnullsnotdistinct": true}' as nulls_equal, pg_get_expr(i.indpred, c.oid) as covered,
                   not i.indimmediate and exists (select from pg_constraint where conrelid = c.oid and conindid = x.oid
                                                  and contype in ('p', 'u') and condeferred) as deferred
            from pg_index i join pg_class c on c.oid = i.indrelid join pg_namespace n on n.oid = c.relnamespace
            join pg_class x on x.oid = i.indexrelid cross join generate_series(0, i.indnkeyatts - 1) k
            where n.nspname in (:schemas) and i.indisvalid and (i.indpred is null or i.indisunique)
            order by x.relname, k
            """;

    /** Only PostgreSQL 18 has {@code conperiod} and {@code conenforced}, so they are read through JSON. */
    private static final String FOREIGN_KEYS = """
            select n.nspname, c.relname, f.conname, tn.nspname as target_schema, t.relname as target,
                f.confdeltype, f.condeferrable, f.condeferred,
                to_jsonb(f) @> '{"conperiod": true}' as temporal, to_jsonb(f) @> '{"conenforced": false}' as unenforced,
                (select attname from pg_attribute where attrelid = c.oid and attnum = f.conkey[k]) as source_column,
                (select attname from pg_attribute where attrelid = t.oid and attnum = f.confkey[k]) as target_column
            from pg_constraint f join pg_class c on c.oid = f.conrelid join pg_namespace n on n.oid = c.relnamespace
            join pg_class t on t.oid = f.confrelid join pg_namespace tn on tn.oid = t.relnamespace
            cross join generate_series(1, cardinality(f.conkey)) k
            where n.nspname in (:schemas) and f.contype = 'f' and f.conparentid = 0
            order by f.conrelid, f.conname, k
            """;

    private static final String CONSTRAINTS = """
            select n.nspname, c.relname, k.name, k.sql
            from (select conrelid, conname, 0, pg_get_expr(conbin, conrelid) from pg_constraint where contype = 'c' and conrelid <> 0
                  union all
                  select i.indrelid, x.relname, k, pg_get_indexdef(i.indexrelid, k, false)
                  from pg_index i join pg_class x on x.oid = i.indexrelid cross join generate_series(1, i.indnkeyatts) k
                  where i.indisexclusion or (i.indisunique and (i.indpred is not null or i.indexprs is not null))) k(owner, name, place, sql)
            join pg_class c on c.oid = k.owner join pg_namespace n on n.oid = c.relnamespace
            where n.nspname in (:schemas) and k.sql is not null
            order by k.place
            """;

    private static final Pattern FRESH_VALUE =
            Pattern.compile("\\b(?:nextval|gen_random_uuid|uuid_generate_v[147]\\w*|uuidv[47]|random)\\(");

    @Override
    public Schema read(Connection connection, List<String> schemas) throws SQLException {
        CatalogReading reading = new CatalogReading(connection);
        reading.choose(
                schemas,
                connection.getSchema(),
                reading.strings("select nspname from pg_namespace where nspname !~ '^pg_' order by 1"));
        reading.query(TABLES, row -> {
            TableDraft table = new TableDraft(row.getString(1), row.getString(2), row.getBoolean(3), row.getString(4));
            table.reactsToInserts = row.getBoolean(5);
            table.refusesReturning = row.getBoolean(6);
            table.mark(Table.Trait.UNWRITABLE, row.getBoolean("unwritable"));
            table.mark(Table.Trait.BEFORE_INSERT_TRIGGER, row.getBoolean("fills"));
            table.mark(Table.Trait.ROW_SECURITY, row.getBoolean("relrowsecurity"));
            table.mark(Table.Trait.OF_EXTENSION, row.getBoolean("of_extension"));
            reading.add(table);
        });
        PostgresTypes types = new PostgresTypes(reading);
        reading.perTable(COLUMNS, (table, row) -> table.columns.add(column(row, types)));
        Set<String> warnings = new TreeSet<>();
        reading.perTable(INDEXES, (table, row) -> {
            IndexKind kind =
                    row.getBoolean(4) ? IndexKind.PRIMARY : row.getBoolean(5) ? IndexKind.UNIQUE : IndexKind.PLAIN;
            table.indexColumn(row.getString(3), kind, row.getString(6));
            table.uniqueness.put(row.getString(3), uniqueness(row));
            if (row.getBoolean("inherited") || !row.getBoolean("indimmediate")) {
                table.laxIndexes.add(row.getString(3));
            }
            if (row.getBoolean("inherited") && kind == IndexKind.PRIMARY) {
                warnings.add(
                        "Other tables inherit from " + table.name + ", and its primary key does not cover their rows."
                                + " Keep the keys distinct: cursors and writes cannot tell apart rows that share one.");
            }
        });
        reading.perTable(FOREIGN_KEYS, (table, row) -> {
            if (row.getBoolean("temporal")) {
                warnings.add(
                        "The foreign key " + row.getString("conname") + " of " + table.name
                                + " gives no relation, because it matches periods by overlap and a relation needs equal values.");
            } else {
                table.foreignKeyPart(foreignKey(row));
            }
        });
        reading.perTable(
                CONSTRAINTS, (table, row) -> table.constraintSql(row.getString(3), SqlText.STANDARD, row.getString(4)));
        warnings.forEach(reading::warn);
        return SharedKeys.notGenerated(reading.build());
    }

    @Override
    public Map<TableName, Grants> grants(Connection connection, Schema schema) throws SQLException {
        return PostgresGrants.read(new CatalogReading(connection, schema));
    }

    @Override
    public Map<TableName, ViewSource> viewSources(Connection connection, Schema schema) throws SQLException {
        return PostgresViews.read(new CatalogReading(connection, schema));
    }

    private static TableDraft.Uniqueness uniqueness(ResultSet row) throws SQLException {
        String covered = row.getString("covered");
        return new TableDraft.Uniqueness(
                row.getBoolean("nulls_equal"),
                row.getBoolean("deferred")
                        ? Deferral.ALWAYS
                        : row.getBoolean("indimmediate") ? Deferral.NEVER : Deferral.ON_REQUEST,
                // The driver would take the question mark of an operator for a parameter.
                covered == null ? null : SqlText.STANDARD.replacing("\\?", "??", covered));
    }

    private static TableColumn column(ResultSet row, PostgresTypes types) throws SQLException {
        long type = row.getLong("atttypid");
        boolean computed = row.getBoolean("computed");
        String own = row.getString("fallback");
        String defaultSql =
                computed ? null : own == null ? types.defaultSql(type) : own.startsWith("NULL::") ? null : own;
        String fresh = SqlText.STANDARD.ifCalling(FRESH_VALUE, defaultSql);
        return new TableColumn(
                row.getString("attname"),
                types.of(type, row.getInt("atttypmod")),
                !row.getBoolean("attnotnull") && !types.forbidsNull(type),
                // A domain's not null is not checked for a value that already has the domain's type.
                !row.getBoolean("attnotnull") || row.getBoolean("unchecked"),
                defaultSql,
                switch (row.getString("attidentity")) {
                    case "a" -> Identity.ALWAYS;
                    case "d" -> Identity.BY_DEFAULT;
                    default -> Identity.NONE;
                },
                computed,
                fresh != null ? fresh : row.getString("next_value"),
                row.getString("description"));
    }

    private static ForeignKey foreignKey(ResultSet row) throws SQLException {
        return new ForeignKey(
                row.getString("conname"),
                List.of(row.getString("source_column")),
                row.getString("target_schema"),
                row.getString("target"),
                List.of(row.getString("target_column")),
                switch (row.getString("confdeltype")) {
                    case "r" -> "restrict";
                    case "c" -> "cascade";
                    case "n" -> "set null";
                    case "d" -> "set default";
                    default -> "no action";
                },
                row.getBoolean("condeferred")
                        ? Deferral.ALWAYS
                        : row.getBoolean("condeferrable") ? Deferral.ON_REQUEST : Deferral.NEVER,
                !row.getBoolean("unenforced"));
    }
}
