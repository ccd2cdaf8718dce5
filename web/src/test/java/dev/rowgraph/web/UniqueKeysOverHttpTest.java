package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.OnH2AndPostgres;
import dev.rowgraph.web.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Positions in a list, parents by a code, partial keys and given keys: in JSON, in CSV and on the remote store. */
@OnH2AndPostgres
class UniqueKeysOverHttpTest {
    private static final EntityType LIST = EntityType.of("list");
    private static final ToMany ENTRIES = LIST.toMany("entries");
    private static final EntityType ENTRY = EntityType.of("entry");
    private static final Column<Integer> PLACE = ENTRY.column("place", Integer.class);

    private final Database database;
    private final JdbcEntityStore store;
    private final Api api;

    UniqueKeysOverHttpTest(TestDatabase kind) {
        database = kind.create().run("""
                create table country (id {identity}, code varchar(2) not null unique, name varchar(20));
                create table list (id {identity}, title varchar(20) unique, country_id int references country (id));
                create table entry (id {identity}, list_id int not null references list (id), name varchar(20),
                    place int not null check (place > 0), unique (list_id, place));
                create table person (id {identity}, mail varchar(20) not null unique, boss_id int references person (id));
                create table ticket (id int generated always as identity primary key, title varchar(20));
                create table login (id {identity}, mail varchar(9), closed boolean default false not null, visits int);
                insert into country (code, name) values ('NO', 'Norway'), ('SE', 'Sweden');
                insert into list (title) values ('Todo');
                insert into entry (list_id, name, place) values (1, 'a', 1), (1, 'b', 2), (1, 'c', 3)
                """);
        if (kind == TestDatabase.POSTGRESQL) {
            database.run("create unique index on login (mail) where not closed");
        } else {
            database.run(
                    "create table rate (id {identity}, code varchar(9), region varchar(9), amount int, unique nulls not distinct (code, region))");
        }
        store = JdbcEntityStore.of(database.dataSource());
        api = Api.over(store).serve();
    }

    @AfterEach
    void close() {
        database.close();
    }

    private Reply upload(String path, String csv) {
        return api.send("POST", path, "text/csv", csv.getBytes(StandardCharsets.UTF_8));
    }

    private String export(String path) {
        return api.with("Accept", "text/csv").get(path).expect(200).text();
    }

    private List<String> entries() {
        return api.get("list/1/entries?sort=place").pluck("name");
    }

    @Test
    void entriesAreReordered() {
        api.patch("list/1", "{'entries': [{'id': 1, 'place': 2}, {'id': 2, 'place': 3}, {'id': 3, 'place': 1}]}")
                .ok();
        assertThat(entries()).containsExactly("c", "a", "b");

        api.patch(
                        "list/1",
                        "{'entries': {'@replace': 'delete', 'items': [{'@by': ['place'], 'place': 2, 'name': 'A'}, {'name': 'd', 'place': 3}, {'id': 3}]}}")
                .ok();
        assertThat(entries()).containsExactly("c", "A", "d");

        EntityStore remote = RemoteEntityStore.of(api.url().toString());
        Entity list = remote.selectSingle(Select.from(LIST).include(ENTRIES, all -> all.orderBy(PLACE.ascending())));
        List<Entity> before = list.get(ENTRIES);
        before.get(0).set(PLACE, 2);
        before.get(1).set(PLACE, 3);
        list.delete(ENTRIES, before.get(2));
        list.add(
                ENTRIES,
                remote.domain()
                        .entity(ENTRY)
                        .with(ENTRY.text("name"), "e")
                        .with(PLACE, 1)
                        .build());
        remote.save(list);
        assertThat(entries()).containsExactly("e", "c", "A");
    }

    @Test
    void aFileNamesParentsByAUniqueKey() {
        upload("list", "title,Country.Code\nFjords,NO\nLakes,SE\nNowhere,\nPeaks,NO\n")
                .expect(201);
        String file = export("list?fields=title,country.code&filter=id>1");
        assertThat(file)
                .isEqualTo("id,title,country.code\r\n2,Fjords,NO\r\n3,Lakes,SE\r\n4,Nowhere,\r\n5,Peaks,NO\r\n");

        database.run("update list set country_id = 2");
        upload("list?onConflict=id", file).expect(201);
        assertThat(export("list?fields=title,country.code&filter=id>1")).isEqualTo(file);

        upload("entry?onConflict=listId,place", "list.title,place,name\nTodo,1,x\nLakes,1,y\nTodo,1,z\n")
                .expect(201);
        assertThat(entries()).containsExactly("z", "b", "c");

        upload("list", "title,country.code\nA,NO\nB,XX\n")
                .problem(409, "missing-reference", "\"line\":3", "\"column\":\"country.code\"");
        upload("list", "title,country.name\nA,Norway\n").problem(422, "invalid", "unique key");
        upload("entry", "list.title,place\n,9\n").problem(422, "invalid", "\"column\":\"list.title\"");
        Api.over(store).hidden("country.code").serve();
        upload("list", "title,country.code\nA,NO\n").problem(422, "invalid", "is no attribute");
        api.with("Accept", "text/csv").get("list?fields=country.code").expect(400);
    }

    @Test
    void aParentMayComeLaterInTheFile() {
        StringBuilder file = new StringBuilder("mail,boss.mail\n");
        IntStream.range(0, 1100).forEach(i -> file.append("p" + i + ",top\n"));

        upload("person", file + "top,ann\nann,bo\nbo,ann\n").expect(201);

        assertThat(export("person?fields=mail,boss.mail").lines().map(line -> line.substring(line.indexOf(',') + 1)))
                .hasSize(1104)
                .contains("p0,top", "p1099,top", "top,ann", "ann,bo", "bo,ann");
    }

    @Test
    void keysThatAreAlwaysGeneratedAreKeptOnRequest() {
        String file = "id,title\n,new\n1,a\n7,b\n";
        upload("ticket", file).problem(422, "invalid", "\"parameter\":\"keys\"");
        upload("ticket?keys=keep", "id,title\nx,a\n").problem(422, "invalid", "\"column\":\"id\"");

        upload("ticket?keys=keep", file).expect(201);

        api.post("ticket", "{'title': 'c'}").has("/id", "9");
        assertThat(api.get("ticket").pluck("title")).containsExactly("a", "b", "new", "c");
        Api.over(store).readOnly("ticket.id").serve();
        upload("ticket?keys=keep", "id,title\n20,d\n").problem(403, "forbidden");
    }

    @Test
    void anUpsertTakesNullsThatAreNotDistinct() {
        // PostgreSQL has them only since version 15.
        assumeTrue(database.kind() == TestDatabase.H2);
        upload("rate?onConflict=code,region", "code,region,amount\na,,1\na,n,2\na,,3\n")
                .expect(201);

        api.post("rate?onConflict=code,region", "{'code': 'a', 'region': null}").has("/amount", "3");
        assertThat(api.get("rate").pluck("amount")).containsExactlyInAnyOrder("3", "2");
    }

    @Test
    void anUpsertTakesAPartialIndex() {
        assumeTrue(database.kind() == TestDatabase.POSTGRESQL);
        database.run("insert into login (mail, closed, visits) values ('a', true, 1), ('a', false, 1)");
        EntityStore remote = RemoteEntityStore.of(api.url().toString());
        EntityType login = EntityType.of("login");

        remote.upsert(
                remote.domain()
                        .entity(login)
                        .with(login.text("mail"), "a")
                        .with(login.column("visits", Integer.class), 2)
                        .build(),
                login.text("mail"));

        assertThat(api.get("login").pluck("visits")).containsExactly("1", "2");
    }
}
