package dev.rowgraph.internal.dialect.support;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.RowCallbackHandler;

/** Runs the queries that read a catalogue, and collects the tables that they find. */
public final class CatalogReading {
    /** Stands in a query for the list of schemas. */
    private static final String SCHEMAS = ":schemas";

    private final Connection connection;
    private final Map<List<String>, TableDraft> tables = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private List<String> schemas = List.of();

    @FunctionalInterface
    public interface TableRow {
        void read(TableDraft table, ResultSet row) throws SQLException;
    }

    public CatalogReading(Connection connection) {
        this.connection = connection;
    }

    /** For further questions about a schema that has been read. */
    public CatalogReading(Connection connection, Schema schema) {
        this(connection);
        schemas = schema.names();
    }

    /** Finds the wanted schemas, in another letter case if need be; none means the current one. */
    public void choose(List<String> wanted, @Nullable String current, List<String> existing) {
        if (wanted.isEmpty() && current == null) {
            throw new InvalidDataAccessApiUsageException(
                    "The connection has no current schema. Name one in its URL, or in rowgraph.schemas");
        }
        schemas = wanted.isEmpty()
                ? List.of(requireNonNull(current))
                : wanted.stream()
                        .map(name -> spelled(name, existing))
                        .distinct()
                        .toList();
    }

    private static String spelled(String name, List<String> existing) {
        return existing.contains(name)
                ? name
                : existing.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InvalidDataAccessApiUsageException(
                                "There is no schema '" + name + "'. The database has " + String.join(", ", existing)));
    }

    public List<String> schemas() {
        return schemas;
    }

    public List<String> strings(String sql) throws SQLException {
        List<String> strings = new ArrayList<>();
        query(sql, row -> strings.add(row.getString(1)));
        return strings;
    }

    public void query(String sql, RowCallbackHandler handler) throws SQLException {
        String marks = String.join(", ", Collections.nCopies(schemas.size(), "?"));
        List<String> values = new ArrayList<>();
        for (int at = sql.indexOf(SCHEMAS); at >= 0; at = sql.indexOf(SCHEMAS, at + 1)) {
            values.addAll(schemas);
        }
        query(sql.replace(SCHEMAS, marks), values, handler);
    }

    public void query(String sql, List<String> values, RowCallbackHandler handler) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.size(); i++) {
                statement.setString(i + 1, values.get(i));
            }
            each(statement.executeQuery(), handler);
        }
    }

    public static void each(ResultSet rows, RowCallbackHandler handler) throws SQLException {
        try (rows) {
            while (rows.next()) {
                handler.processRow(rows);
            }
        }
    }

    /** Runs a query whose first two columns are a schema and a table. Rows of unknown tables are passed over. */
    public void perTable(String sql, TableRow handler) throws SQLException {
        query(sql, row -> {
            TableDraft table = table(row.getString(1), row.getString(2));
            if (table != null) {
                handler.read(table, row);
            }
        });
    }

    public void add(TableDraft table) {
        tables.put(List.of(table.schema, table.name), table);
    }

    public @Nullable TableDraft table(String schema, String name) {
        return tables.get(List.of(schema, name));
    }

    public Collection<TableDraft> tables() {
        return tables.values();
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public Schema build() {
        return new Schema(
                schemas,
                tables.values().stream()
                        .map(TableDraft::build)
                        .sorted(Comparator.comparing(Table::schema).thenComparing(Table::name))
                        .toList(),
                List.copyOf(warnings));
    }
}
