package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.NavigableSet;
import java.util.regex.Pattern;

final class H2Sequences extends Sequences {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);
    private static final Pattern CALL = Pattern.compile("NEXT VALUE FOR ((?:\"(?:[^\"]|\"\")*+\"\\.?)++)");
    private static final Pattern NAME = Pattern.compile("\"((?:[^\"]|\"\")*+)\"|[^.\\s]+");

    /** A restart would also move a counter back, so those who restart one take turns. H2 has no lock for that. */
    private static final Object RESTARTS = new Object();

    private static final String IDENTITY = """
            SELECT IDENTITY_BASE, IDENTITY_INCREMENT, IDENTITY_MAXIMUM FROM INFORMATION_SCHEMA.COLUMNS
            WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_NAME = ? AND IDENTITY_CYCLE = 'NO' AND IDENTITY_BASE IS NOT NULL""";
    private static final String SEQUENCE = """
            SELECT BASE_VALUE, INCREMENT, MAXIMUM_VALUE FROM INFORMATION_SCHEMA.SEQUENCES
            WHERE UPPER(SEQUENCE_SCHEMA) = UPPER(COALESCE(?, CURRENT_SCHEMA)) AND UPPER(SEQUENCE_NAME) = UPPER(?)
            AND CYCLE_OPTION = 'NO' AND BASE_VALUE IS NOT NULL""";

    H2Sequences(ValueMapping values) {
        super(values);
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "select current value for " + sequence;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from SYSTEM_RANGE(1, ")
                .add(times)
                .add(")");
    }

    @Override
    public void pass(Counter counter, NavigableSet<Long> keys, Runner runner) {
        String sequence = sequenceOf(counter, CALL);
        Table table = counter.table();
        if (sequence != null) {
            List<String> names = NAME.matcher(sequence)
                    .results()
                    .map(name ->
                            name.group(1) == null ? name.group() : name.group(1).replace("\"\"", "\""))
                    .toList();
            Sql state = sql().add(SEQUENCE)
                    .parameter(TEXT, names.size() > 1 ? names.get(names.size() - 2) : null)
                    .parameter(TEXT, names.get(names.size() - 1));
            restart("alter sequence " + sequence, state, keys, runner);
        } else if (counter.column().identity() != TableColumn.Identity.NONE) {
            Identifiers names = Identifiers.STANDARD;
            Sql state = sql().add(IDENTITY)
                    .parameter(TEXT, table.schema())
                    .parameter(TEXT, table.name())
                    .parameter(TEXT, counter.column().name());
            restart(
                    "alter table " + names.quote(table.schema()) + "." + names.quote(table.name()) + " alter column "
                            + names.quote(counter.column().name()),
                    state,
                    keys,
                    runner);
        }
    }

    /** Unlike other changes to the schema, a restart does not commit. It takes the rights of the schema's owner. */
    private void restart(String alter, Sql query, NavigableSet<Long> keys, Runner runner) {
        synchronized (RESTARTS) {
            List<Long> state = runner.numbers(query);
            Long key = state.size() != 3 ? null : highestAhead(keys, state.get(0), state.get(1), state.get(2));
            if (key != null) {
                long step = state.get(1);
                runner.runIfAllowed(sql().add(alter + " restart with ").add(key - (key - state.get(0)) % step + step));
            }
        }
    }
}
