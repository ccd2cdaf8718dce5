package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.internal.jdbc.MissingTableException;
import dev.rowgraph.internal.jdbc.OwnTableSetup;
import dev.rowgraph.internal.schema.OwnTables;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;

@OnEveryDatabase
class OwnTablesTest {
    /** Users' databases hold these, so an entry never changes. */
    private static final Map<String, String> COLUMNS = Map.of(
            "rowgraph_change",
            "id feed_position changed_at changed_by transaction_id type_name row_key operation old_values new_values",
            "rowgraph_feed",
            "id last_position pruned_position");

    @Parameter
    TestDatabase kind;

    @Test
    void theTablesAreCreatedOnRequestAndNeverBecomeTypes() {
        try (Database database = kind.create().run("create table rowgraph_notes (id int primary key)")) {
            for (OwnTables tables : OwnTables.values()) {
                assertThatThrownBy(() -> OwnTableSetup.prepare(database.dataSource(), tables, false))
                        .isInstanceOf(MissingTableException.class)
                        .hasMessageContainingAll(tables.names().get(0), "dev/rowgraph/schema/");

                Runnable start = () -> OwnTableSetup.prepare(database.dataSource(), tables, true);
                CompletableFuture<Void> otherInstance = CompletableFuture.runAsync(start);
                start.run();
                otherInstance.join();
                OwnTableSetup.prepare(database.dataSource(), tables, false);

                for (String table : tables.names()) {
                    assertThat(database.jdbc().query("select * from " + table, OwnTablesTest::columns))
                            .isEqualTo(COLUMNS.get(table));
                }
            }
            assertThat(JdbcEntityStore.of(database.dataSource()).domain().types())
                    .map(type -> type.type().name())
                    .containsExactly("rowgraph_notes");
        }
    }

    private static String columns(ResultSet rows) throws SQLException {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            names.add(rows.getMetaData().getColumnName(i).toLowerCase(Locale.ROOT));
        }
        return String.join(" ", names);
    }
}
