package dev.rowgraph.web.remote;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.contract.MusicDatabase;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.RemoteEntityStore;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.ApiSetup;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A test with the contract's schema behind a server, whose settings are the test's own. */
abstract class RemoteTest extends MusicTest<EntityStore> {
    /** The store behind the server. */
    final JdbcEntityStore local;

    RemoteTest(UnaryOperator<ApiSetup> settings) {
        this(MusicDatabase.empty(TestDatabase.H2), settings);
    }

    private RemoteTest(MusicDatabase music, UnaryOperator<ApiSetup> settings) {
        super(new Subject<>(connect(settings.apply(Api.over(music.store()))), music, Set.of()));
        local = music.store();
    }

    static EntityStore connect(ApiSetup api) {
        return RemoteEntityStore.of(api.serve().url().toString());
    }
}
