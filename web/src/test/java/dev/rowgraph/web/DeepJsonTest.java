package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;

/** A database that cannot parse deeply nested JSON refuses the value, and is not out of order. */
@OnEveryDatabase
class DeepJsonTest {
    @Parameter
    TestDatabase kind;

    @Test
    void inAFilterOrACsvCell() {
        kind.assume(Capability.JSON);
        String deep = "[".repeat(45_000) + "]".repeat(45_000);
        try (Database database = kind.create()
                .run("create table note (id int primary key, doc {json}); insert into note (id) values (1)")) {
            Api api = Api.over(JdbcEntityStore.of(database.dataSource())).serve();

            assertThat(api.post("note/query", "{'filter': 'doc==" + deep + "'}").status())
                    .isIn(200, 400);
            assertThat(api.send("POST", "note", "text/csv", ("id,doc\n2," + deep).getBytes(StandardCharsets.UTF_8))
                            .status())
                    .isIn(201, 422);
            api.get("note").ok();
        }
    }
}
