package dev.rowgraph.web.remote;

import dev.rowgraph.EntityStore;
import dev.rowgraph.contract.EntityStoreContract;
import dev.rowgraph.contract.Feature;
import dev.rowgraph.contract.MusicDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.RemoteEntityStore;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.ApiSetup;
import java.util.Set;

/** The store contract, through a real server. */
class RemoteContractTest extends EntityStoreContract {
    RemoteContractTest() {
        super(TestDatabase.H2);
    }

    ApiSetup limit(ApiSetup api) {
        return api;
    }

    @Override
    protected EntityStore connect(MusicDatabase music) {
        return RemoteEntityStore.of(limit(Api.over(music.store())).serve().url().toString());
    }

    @Override
    protected Set<Feature> lacks() {
        return Set.of(
                Feature.INCREMENTS,
                Feature.KEYLESS_WRITES,
                Feature.ONE_CHARACTER_WILDCARD,
                Feature.STATEMENT_COUNTS,
                Feature.UNLIMITED_SIZE);
    }
}
