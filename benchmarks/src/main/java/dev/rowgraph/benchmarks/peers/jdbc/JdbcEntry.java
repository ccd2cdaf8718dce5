package dev.rowgraph.benchmarks.peers.jdbc;

import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** A read has no transaction, so unlike Rowgraph's it is no snapshot. */
public final class JdbcEntry implements Entry {
    private interface Work {
        Object run(Connection connection) throws SQLException;
    }

    private final DataSource source;
    private final Reads reads;
    private final Inserts inserts;

    public JdbcEntry(DataSource source, boolean postgres) {
        this.source = source;
        reads = new Reads(new Queries(postgres));
        inserts = new Inserts(postgres);
    }

    @Override
    public List<Way> ways(Workload workload) {
        return switch (workload) {
            case BY_KEY -> way("one statement", reads::byKey);
            case FLAT -> way("one statement", reads::flat);
            case TO_ONE -> way("one join", reads::lines);
            case TREE -> way("a statement for each level", reads::tree);
            case PAGED_TREE -> way("a statement for each level", reads::pagedTree);
            case SKEW -> way("a statement for each level", reads::devices);
            case INSERT_GRAPH ->
                way(
                        inserts.how(),
                        inTransaction(connection ->
                                inserts.artist(connection, Workload.NEW_ARTIST).tracks()));
            case INSERT_MANY ->
                way(inserts.how(), inTransaction(connection -> inserts.tracks(connection, Workload.NEW_TRACKS)));
        };
    }

    private List<Way> way(String how, Work work) {
        return List.of(Way.of(how, () -> {
            try (Connection connection = source.getConnection()) {
                return work.run(connection);
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }));
    }

    /** The pool rolls back a failure, and restores auto-commit. */
    private static Work inTransaction(Work work) {
        return connection -> {
            connection.setAutoCommit(false);
            Object result = work.run(connection);
            connection.commit();
            return result;
        };
    }
}
