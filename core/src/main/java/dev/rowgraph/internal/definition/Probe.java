package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.Generator;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.SchemaSql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;

/** Asks a database about the SQL in definitions, without reading a row or changing anything. */
final class Probe {
    private static final Map<String, ValueType> BY_JDBC_CLASS = Map.ofEntries(
            Map.entry("java.lang.String", ValueType.TEXT),
            Map.entry("java.lang.Boolean", ValueType.BOOLEAN),
            Map.entry("java.lang.Short", ValueType.INTEGER),
            Map.entry("java.lang.Integer", ValueType.INTEGER),
            Map.entry("java.lang.Long", ValueType.LONG),
            Map.entry("java.math.BigInteger", ValueType.BIG_INTEGER),
            Map.entry("java.math.BigDecimal", ValueType.DECIMAL),
            Map.entry("java.lang.Float", ValueType.FLOAT),
            Map.entry("java.lang.Double", ValueType.DOUBLE),
            Map.entry("java.util.UUID", ValueType.UUID),
            Map.entry("java.sql.Date", ValueType.DATE),
            Map.entry("java.sql.Time", ValueType.TIME),
            Map.entry("java.sql.Timestamp", ValueType.TIMESTAMP),
            Map.entry("java.time.LocalDateTime", ValueType.TIMESTAMP),
            Map.entry("java.time.OffsetDateTime", ValueType.TIMESTAMP_WITH_ZONE));

    private final Connection connection;
    private final Dialect dialect;

    private interface Question<T> {
        T ask(PreparedStatement statement) throws SQLException;
    }

    Probe(Connection connection, Dialect dialect) {
        this.connection = connection;
        this.dialect = dialect;
    }

    Dialect dialect() {
        return dialect;
    }

    SchemaSql sql() {
        return new SchemaSql(dialect.identifiers());
    }

    /** The labels that a select list gives over a table or a parenthesized query. */
    List<String> labels(String selectList, String table) {
        return labels(sql().emptySelect(selectList, table));
    }

    /** The type of an expression over a table; null if the database does not tell, or Rowgraph does not know it. */
    @Nullable
    ValueType typeOf(String expression, String table) {
        String className = ask(sql().emptySelect(expression, table), statement -> {
            try (ResultSet none = statement.executeQuery()) {
                return none.getMetaData().getColumnTypeName(1).equals("timestamptz")
                        ? "java.time.OffsetDateTime"
                        : none.getMetaData().getColumnClassName(1);
            }
        });
        return dialect.catalog().typesExpressions() ? BY_JDBC_CLASS.get(className) : null;
    }

    /** Fails unless the database can select these fields of the type. */
    void check(TypeModel type, List<Field> fields) {
        ReadPlan plan = ReadPlan.flat(type, fields, Filter.all());
        check(SchemaSql.emptySelect(Passes.forEngine(plan, View.UNRESTRICTED).shape(), dialect));
    }

    /** Fails unless the database can run the select. A missing grant is no fault of the SQL. */
    void check(String emptySelect) {
        try {
            labels(emptySelect);
        } catch (Mismatch refused) {
            if (!(refused.getCause() instanceof SQLException error)
                    || dialect.errors().explain(error).kind() != SqlFailure.Kind.DENIED) {
                throw refused;
            }
        }
    }

    private List<String> labels(String emptySelect) {
        return ask(emptySelect, statement -> {
            try (ResultSet none = statement.executeQuery()) {
                ResultSetMetaData columns = none.getMetaData();
                List<String> labels = new ArrayList<>();
                for (int i = 1; i <= columns.getColumnCount(); i++) {
                    labels.add(columns.getColumnLabel(i));
                }
                return labels;
            }
        });
    }

    /** @param table any table, to select no row from */
    void checkGenerator(@Nullable Generator<?> generator, String table) {
        if (generator instanceof Generators.Sequence<?> sequence) {
            checkSequence(sequence.name(), table);
        } else if (generator instanceof Generators.Automatic<?> automatic
                && dialect.sequences().nextValue("s") != null) {
            checkSequence(automatic.source(), table);
        } else if (generator instanceof Generators.Queried<?> queried) {
            // Running it could use up a number, so it is only prepared.
            int marks = ask(
                    queried.sql(), statement -> statement.getParameterMetaData().getParameterCount());
            Mismatch.unless(marks == 0, "The query of a generator cannot have parameters.");
        }
    }

    private void checkSequence(String name, String table) {
        String nextValue = dialect.sequences().nextValue(name);
        Mismatch.unless(nextValue != null, "It needs the sequence '" + name + "', but this database has none.");
        try {
            check(sql().emptySelect(requireNonNull(nextValue), table));
        } catch (Mismatch refused) {
            List<String> names = sequences();
            throw names.contains(name)
                    ? refused
                    : new Mismatch("There is no sequence '" + name + "'." + Suggestions.hint(name, names));
        }
    }

    private List<String> sequences() {
        for (String sql : SchemaSql.SEQUENCE_LISTS) {
            try {
                return ask(sql, statement -> {
                    try (ResultSet rows = statement.executeQuery()) {
                        return new RowMapperResultSetExtractor<>((row, index) -> row.getString(1)).extractData(rows);
                    }
                });
            } catch (Mismatch notThisCatalogue) {
                continue;
            }
        }
        return List.of();
    }

    private <T> T ask(String sql, Question<T> question) {
        try {
            // A refused statement must not end the caller's transaction.
            Savepoint before = connection.getAutoCommit() ? null : connection.setSavepoint();
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                return question.ask(statement);
            } catch (SQLException refused) {
                if (!connection.isValid(5)) {
                    throw refused;
                } else if (before != null) {
                    connection.rollback(before);
                }
                throw new Mismatch(
                        "The database refuses its SQL: "
                                + String.valueOf(refused.getMessage()).replaceAll("\\s+", " "),
                        refused);
            }
        } catch (SQLException lost) {
            throw new DataAccessResourceFailureException(
                    "Rowgraph could not check the definitions: " + lost.getMessage(), lost);
        }
    }
}
