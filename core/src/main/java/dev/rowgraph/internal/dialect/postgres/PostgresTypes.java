package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.SqlType.Trait;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types that the columns of some schemas use. */
final class PostgresTypes {
    private static final String QUERY = """
            with recursive used(oid) as (
                select a.atttypid from pg_attribute a
                join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace
                where n.nspname in (:schemas) and a.attnum > 0
              union
                select case when t.typtype = 'd' then t.typbasetype else t.typelem end
                from used join pg_type t on t.oid = used.oid)
            select t.oid, t.typname, t.typtype, t.typtypmod, t.typnotnull, pg_get_expr(t.typdefaultbin, 0) as fallback,
                case when t.typtype = 'd' then t.typbasetype when t.typinput = 'array_in'::regproc then t.typelem end as base,
                n.nspname = 'pg_catalog' as built_in,
                case when n.nspname = 'pg_catalog' then format_type(t.oid, -1)
                     else quote_ident(n.nspname) || '.' || quote_ident(t.typname) end as cast_name,
                array(select e.enumlabel::text from pg_enum e where e.enumtypid = t.oid order by e.enumsortorder) as labels,
                t.typtype in ('e', 'r', 'm') or exists (
                    select from pg_opclass o join pg_am m on m.oid = o.opcmethod
                    where m.amname = 'btree' and o.opcdefault and (o.opcintype = t.oid or o.opcintype in (
                        select casttarget from pg_cast where castsource = t.oid and castmethod = 'b' and castcontext = 'i'))) as ordered,
                array(
                    select array[(array['<', '<=', '=', '>=', '>'])[p.amopstrategy], format('operator(%I.%s)', s.nspname, r.oprname)]
                    from pg_opclass o join pg_am m on m.oid = o.opcmethod
                    join pg_amop p on p.amopfamily = o.opcfamily and p.amoplefttype = t.oid and p.amoprighttype = t.oid
                    join pg_operator r on r.oid = p.amopopr join pg_namespace s on s.oid = r.oprnamespace
                    where m.amname = 'btree' and o.opcdefault and o.opcintype = t.oid and s.nspname <> 'pg_catalog') as operators
            from used join pg_type t on t.oid = used.oid join pg_namespace n on n.oid = t.typnamespace
            """;
    /** PostgreSQL adds this header size to the length in a type modifier. */
    private static final int HEADER = 4;

    /** @param base what a domain is made of, or an array's element; else 0 */
    private record Entry(
            SqlType type,
            boolean domain,
            long base,
            int modifier,
            boolean notNull,
            @Nullable String defaultSql) {}

    private final Map<Long, Entry> entries = new HashMap<>();

    PostgresTypes(CatalogReading reading) throws SQLException {
        reading.query(
                QUERY,
                row -> entries.put(
                        row.getLong("oid"),
                        new Entry(
                                scalar(row),
                                row.getString("typtype").equals("d"),
                                row.getLong("base"),
                                row.getInt("typtypmod"),
                                row.getBoolean("typnotnull"),
                                row.getString("fallback"))));
    }

    private static SqlType scalar(ResultSet row) throws SQLException {
        String name = row.getString("cast_name");
        String catalogName = row.getString("typname");
        if (row.getString("typtype").equals("e")) {
            return SqlType.of(ValueType.ENUM, name)
                    .labelled(List.of((String[]) row.getArray("labels").getArray()));
        }
        ValueType known = row.getBoolean("built_in") || catalogName.equals("citext") ? valueType(catalogName) : null;
        SqlType type = known == null ? SqlType.of(ValueType.TEXT, name).with(Trait.OPAQUE) : SqlType.of(known, name);
        if (type.valueType() == ValueType.TEXT) {
            type = type.with(Trait.NO_NUL);
        }
        return row.getBoolean("ordered") ? type.comparedBy(operators(row)) : type.with(Trait.UNORDERED);
    }

    /**
     * The operators that an extension's type sorts by, with their schema. A bare symbol is looked up on the search path,
     * where citext would silently get the operators of text.
     */
    private static Map<String, String> operators(ResultSet row) throws SQLException {
        Map<String, String> operators = new HashMap<>();
        for (Object pair : (Object[]) row.getArray("operators").getArray()) {
            operators.put(((String[]) pair)[0], ((String[]) pair)[1]);
        }
        return operators;
    }

    private static @Nullable ValueType valueType(String name) {
        return switch (name) {
            case "int2", "int4" -> ValueType.INTEGER;
            case "int8" -> ValueType.LONG;
            case "numeric", "money" -> ValueType.DECIMAL;
            case "float4" -> ValueType.FLOAT;
            case "float8" -> ValueType.DOUBLE;
            case "bool" -> ValueType.BOOLEAN;
            case "text", "varchar", "bpchar", "citext" -> ValueType.TEXT;
            case "uuid" -> ValueType.UUID;
            case "date" -> ValueType.DATE;
            case "time" -> ValueType.TIME;
            case "timetz" -> ValueType.TIME_WITH_ZONE;
            case "timestamp" -> ValueType.TIMESTAMP;
            case "timestamptz" -> ValueType.TIMESTAMP_WITH_ZONE;
            case "bytea" -> ValueType.BINARY;
            case "json", "jsonb" -> ValueType.JSON;
            default -> null;
        };
    }

    SqlType of(long oid, int modifier) {
        Entry entry = entries.get(oid);
        if (entry == null) {
            // The column was added after the types were read.
            return SqlType.of(ValueType.TEXT).with(Trait.OPAQUE);
        } else if (entry.domain()) {
            return of(entry.base(), entry.modifier());
        } else if (entry.base() == 0) {
            return modified(entry.type(), modifier - HEADER);
        }
        SqlType element = of(entry.base(), modifier);
        if (element.valueType() == ValueType.ARRAY) {
            return entry.type();
        } else if (element.name().equals(PostgresValues.MONEY)) {
            element = SqlType.of(ValueType.TEXT, element.name()).with(Trait.OPAQUE);
        }
        return element.array(entry.type().name());
    }

    private static SqlType modified(SqlType type, int modifier) {
        return switch (type.name()) {
            case "smallint" -> type.ranging(Short.MIN_VALUE, Short.MAX_VALUE);
            case "character varying" -> type.sized(Math.max(modifier, 0), SqlType.ANY_SCALE);
            case "bpchar" ->
                type.sized(Math.max(modifier, 0), SqlType.ANY_SCALE).with(Trait.PADDED);
            // The scale is a signed number of 11 bits.
            case "numeric" -> modifier < 0 ? type : type.sized(modifier >> 16, ((modifier & 0x7ff) ^ 1024) - 1024);
            case PostgresValues.MONEY -> type.sized(19, 2);
            default -> type;
        };
    }

    boolean forbidsNull(long oid) {
        Entry entry = entries.get(oid);
        return entry != null && entry.domain() && (entry.notNull() || forbidsNull(entry.base()));
    }

    @Nullable
    String defaultSql(long oid) {
        Entry entry = entries.get(oid);
        return entry == null ? null : entry.defaultSql();
    }
}
