package dev.rowgraph.internal.write.run;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Moves identities and sequences past the keys that a write gives itself, so that no later row is given one of them. */
final class KeyCounters implements Sequences.Runner {
    private static final Log LOG = LogFactory.getLog(KeyCounters.class);

    private final Session session;
    private final StatementErrors errors;
    private final Set<WriteAction> giving = new HashSet<>();

    KeyCounters(Session session, StatementErrors errors) {
        this.session = session;
        this.errors = errors;
    }

    /** This comes before the rows are written, so that neither a rival nor another row of the write takes such a key. */
    void passGivenKeys(List<WriteAction> insertsAndUpdates) {
        WriteAction.byType(insertsAndUpdates, each -> true).forEach((type, actions) -> {
            for (Field field : type.storedFields()) {
                if (field.isGenerated()
                        && field.sqlType().isWholeNumber()
                        && (field.insertable() || field.isAlwaysGenerated())) {
                    pass(field, actions);
                }
            }
        });
    }

    private void pass(Field field, List<WriteAction> actions) {
        NavigableSet<Long> keys = new TreeSet<>();
        for (WriteAction action : actions) {
            Object value = action.inserts() || action.columns().contains(field)
                    ? action.after().value(field)
                    : null;
            if (value != null && field.toStored(value) instanceof Number key) {
                keys.add(key.longValue());
                giving.add(action);
            }
        }
        if (!keys.isEmpty()) {
            String sequence = field.generator() instanceof Generators.Sequence<?> declared ? declared.name() : null;
            Sequences.Counter counter = new Sequences.Counter(field.owner().table(), field.column(), sequence);
            errors.translating(
                    field.owner(),
                    Action.INSERT,
                    () -> session.dialect().sequences().pass(counter, keys, this));
        }
    }

    /** A counter that follows the inserted keys by itself must see them before it makes one up. */
    void putGivenKeysFirst(List<WriteAction> batch) {
        if (!giving.isEmpty()) {
            batch.sort(Comparator.comparing(insert -> !giving.contains(insert)));
        }
    }

    @Override
    public List<Long> numbers(Sql query) {
        List<Long> numbers = new ArrayList<>();
        session.query(query, row -> {
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                numbers.add(row.getLong(i));
            }
        });
        return numbers;
    }

    @Override
    public void runIfAllowed(Sql statement) {
        try {
            session.update(statement);
        } catch (SqlError refused) {
            LOG.warn(
                    "A later generated key may be taken already, because this was refused: " + statement.text(),
                    refused.error());
        }
    }
}
