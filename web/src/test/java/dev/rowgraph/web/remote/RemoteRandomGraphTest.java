package dev.rowgraph.web.remote;

import dev.rowgraph.graphs.RandomGraphContract;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;

/** The random graphs, through a real server. */
class RemoteRandomGraphTest extends RandomGraphContract {
    RemoteRandomGraphTest() {
        super(TestDatabase.H2, local -> RemoteTest.connect(Api.over(local)));
    }
}
