package dev.rowgraph.web.remote;

import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.ApiSetup;

/** The store contract where the server gives two rows at a time, which must never show in a result. */
class SmallPagesContractTest extends RemoteContractTest {
    @Override
    ApiSetup limit(ApiSetup api) {
        return api.limit(Limit.MAX_LIMIT, 2);
    }
}
