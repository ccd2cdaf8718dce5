package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Paged;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;

@OnEveryDatabase
class ConnectionStateTest extends MusicTest<JdbcEntityStore> {
    private static final Select GRAPH =
            Select.from(Artist.TYPE).include(Artist.ALBUMS).timeout(Duration.ofSeconds(30));

    ConnectionStateTest(TestDatabase kind) {
        super(Subject.jdbc(kind));
    }

    private JdbcEntityStore storeOn(DataSource dataSource) {
        return JdbcEntityStore.builder(dataSource).domain(store.domain()).build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyOperationReturnsItsOneConnectionAsItCame(boolean autoCommit) {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            pool.setUsername(database.username());
            pool.setPassword(database.password());
            pool.setAutoCommit(autoCommit);
            pool.setMaximumPoolSize(1);
            WatchedDataSource watched = new WatchedDataSource(pool);
            JdbcEntityStore watchedStore = storeOn(watched);

            Entity nova = watchedStore.insert(artist("Nova", album("Dawn")));
            watchedStore.update(with(nova, Artist.COUNTRY, "NO"));
            watchedStore.transaction(() -> watchedStore.select(GRAPH.forUpdate()));
            watchedStore.count(GRAPH);
            watchedStore.page(GRAPH.withTotal());
            watchedStore.dependents(List.of(nova));
            assertThat(watchedStore.stream(GRAPH).toList()).hasSize(1);
            watchedStore.stream(GRAPH).close();
            assertThatThrownBy(() -> watchedStore.delete(nova)).isInstanceOf(StillReferencedException.class);
            assertThatThrownBy(() -> watchedStore.select("select id from nowhere", List.of(), GRAPH))
                    .isInstanceOf(DataAccessException.class);

            watched.assertAllCameBackUnchanged();
        }
        assertStored("select country from artist").containsExactly("NO");
    }

    @Test
    void aGraphComesFromOneSnapshotThoughAWriteCommitsBetweenItsStatements() {
        database.assume(Capability.SNAPSHOTS);
        addSample();
        WatchedDataSource watched = new WatchedDataSource(database.dataSource());
        JdbcEntityStore reader = storeOn(watched);
        AtomicInteger sent = new AtomicInteger();
        watched.beforeStatement(sql -> {
            if (sent.incrementAndGet() == 2) {
                database.run("update album set artist_id = 3; insert into artist (id, name) values (4, 'Late')");
            }
        });

        Paged<Entity> page = reader.page(
                GRAPH.include(Artist.ALBUMS, albums -> albums.limit(3).withTotal())
                        .limit(2)
                        .withTotal());

        assertStored("select distinct artist_id from album").containsExactly("3");
        assertThat(page.total()).hasValue(3);
        assertThat(page)
                .map(artist -> artist.page(Artist.ALBUMS).total().orElseThrow())
                .containsExactly(4L, 2L);
    }
}
