package dev.rowgraph;

import dev.rowgraph.contract.EntityStoreContract;
import dev.rowgraph.contract.MusicDatabase;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;

@OnEveryDatabase
class JdbcStoreContractTest extends EntityStoreContract {
    JdbcStoreContractTest(TestDatabase kind) {
        super(kind);
    }

    @Override
    protected EntityStore connect(MusicDatabase music) {
        return music.store();
    }
}
