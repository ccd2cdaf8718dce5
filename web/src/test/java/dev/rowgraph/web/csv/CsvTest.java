package dev.rowgraph.web.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.OnH2AndPostgres;
import dev.rowgraph.web.testing.Reply;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A shop whose tables are empty at the start of each test. */
@OnH2AndPostgres
abstract class CsvTest {

    private static final Map<TestDatabase, Database> DATABASES = new EnumMap<>(TestDatabase.class);
    private static final Map<TestDatabase, JdbcEntityStore> STORES = new EnumMap<>(TestDatabase.class);

    final Database database;
    final JdbcEntityStore store;
    final Api api;

    CsvTest(TestDatabase kind) {
        database = DATABASES.computeIfAbsent(kind, each -> each.create().run("""
                create table shelf (code varchar(10) primary key);
                create table product (id {identity}, name varchar(40) not null unique, note varchar(200),
                  unit_price decimal(12, 3), stock bigint default 7 not null check (stock >= 0), made date,
                  sold {timestamptz}, opens time, active boolean, shelf_code varchar(10) references shelf (code),
                  twice bigint {computed stock * 2});
                create table oddity (id int primary key, words varchar(200), ratio double precision, token {uuid},
                  seen {timestamp}, bytes {binary}, doc {json}, tags varchar(20) array, amount decimal(30, 3));
                create table node (id int primary key, parent_id int references node (id));
                insert into shelf values ('A'), ('B')
                """));
        store = STORES.computeIfAbsent(kind, each -> JdbcEntityStore.of(database.dataSource()));
        database.run("delete from product; delete from oddity; update node set parent_id = null; delete from node");
        api = Api.over(store).serve();
    }

    Reply upload(String path, String csv) {
        return upload(path, csv, StandardCharsets.UTF_8);
    }

    Reply upload(String path, String csv, Charset charset) {
        return api.send("POST", path, "text/csv", csv.getBytes(charset));
    }

    String export(String path) {
        return api.with("Accept", "text/csv").get(path).expect(200).text();
    }

    /** Each error as line:column, after checking that nothing was stored. */
    List<String> places(Reply reply) {
        assertThat(database.jdbc()
                        .queryForObject(
                                "select (select count(*) from product) + (select count(*) from node)", Long.class))
                .isZero();
        return reply.json()
                .path("errors")
                .valueStream()
                .map(error -> error.path("line").asString() + ":"
                        + error.path("column").asString(""))
                .toList();
    }
}
