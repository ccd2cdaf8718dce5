package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.Suggestions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;

/** Asks a database about the SQL in definitions, without reading a row or changing anything. */
final class Probe {
    /** Catalogues differ in where they list sequences. The first that answers supplies the nearest name. */
    private static final List<String> SEQUENCE_LISTS = List.of(
            "select sequence_name from information_schema.sequences",
            "select table_name from information_schema.tables where table_type = 'SEQUENCE'",
            "select sequencename from sys.syssequences");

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

    /** The labels that a select list gives over a table or a parenthesized query, whose alias is {@code t}. */
    List<String> labels(String selectList, String table) {
        return ask("select " + selectList + " from " + table + " t where 1 = 0", statement -> {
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
            labels(requireNonNull(nextValue), table);
        } catch (Mismatch refused) {
            List<String> names = sequences();
            throw names.contains(name)
                    ? refused
                    : new Mismatch("There is no sequence '" + name + "'." + Suggestions.hint(name, names));
        }
    }

    private List<String> sequences() {
        for (String sql : SEQUENCE_LISTS) {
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
                throw new Mismatch("The database refuses its SQL: "
                        + String.valueOf(refused.getMessage()).replaceAll("\\s+", " "));
            }
        } catch (SQLException lost) {
            throw new DataAccessResourceFailureException(
                    "Rowgraph could not check the definitions: " + lost.getMessage(), lost);
        }
    }
}
