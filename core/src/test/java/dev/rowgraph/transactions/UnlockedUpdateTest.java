package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.WriteListener;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.testsupport.TestDatabase;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Standard SQL cannot lock the row that an update has looked up, and a caller's isolation may not protect it. */
class UnlockedUpdateTest extends MusicTest<JdbcEntityStore> {
    UnlockedUpdateTest() {
        super(Subject.jdbc(TestDatabase.HSQLDB));
    }

    @Test
    void aChangeBetweenTheLookUpAndTheUpdateIsNotLost() {
        Entity track = store.insert(with(track("One"), Track.SECONDS, 1));
        JdbcEntityStore overtaken = storeWith(new WriteListener() {
            @Override
            public void beforeUpdate(Entity entity) {
                database.run("update track set seconds = 2");
            }
        });
        TransactionTemplate readCommitted =
                new TransactionTemplate(new DataSourceTransactionManager(database.dataSource()));
        track.set(Track.SECONDS, 3);

        assertThatThrownBy(() -> readCommitted.executeWithoutResult(status -> overtaken.update(track)))
                .isInstanceOf(ConflictException.class);
        assertStored("select seconds from track").containsExactly("2");
    }
}
