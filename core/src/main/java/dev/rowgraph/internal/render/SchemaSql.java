package dev.rowgraph.internal.render;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.List;
import java.util.Map;

/** SQL about the schema that reads no rows: what checks a definition, and what would add an index. */
public record SchemaSql(Identifiers identifiers) {
    /** Catalogues differ in where they list sequences, so these are tried in turn. */
    public static final List<String> SEQUENCE_LISTS = List.of(
            "select sequence_name from information_schema.sequences",
            "select table_name from information_schema.tables where table_type = 'SEQUENCE'",
            "select sequencename from sys.syssequences");

    /** That of the one table of every statement here. */
    private static final String ALIAS = UserSql.ALIAS_PREFIX + 0;

    /** A select of no rows, which the database refuses if anything in it is wrong. */
    public String emptySelect(String selectList, String table) {
        return "select " + selectList + " from " + table + " " + ALIAS + " where 1 = 0";
    }

    /** A select of no rows, of some attributes of a type as the renderer reads them. */
    public static String emptySelect(Checked<ReadPlan> plan, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        TableRef table = renderer.open(plan.get().source());
        return "select " + renderer.selected(table, plan.get()) + " from " + renderer.from(table) + " where 1 = 0";
    }

    public String table(Table table, boolean qualified) {
        return new SqlNames(identifiers).table(table, qualified);
    }

    public String query(String userSql) {
        return UserSql.enclosed(userSql);
    }

    /** The keys and aggregates are SQL over the table, by the names of their columns. */
    public String groups(Map<String, String> keys, Map<String, String> aggregates, String table) {
        return Renderer.groups(new SqlNames(identifiers), keys, aggregates, table + " " + ALIAS);
    }

    public String column(TableColumn column) {
        return ALIAS + "." + identifiers.quote(column.name());
    }

    public String expression(SqlTemplate template, List<String> operands) {
        return UserSql.of(template, operands);
    }

    public String createIndex(TypeModel type, List<String> columns) {
        return "create index " + identifiers.quote(type.table().name() + "_" + String.join("_", columns) + "_idx")
                + " on " + table(type.table(), type.qualified())
                + columns.stream().map(identifiers::quote).collect(joining(", ", " (", ")"));
    }
}
