package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Grants, triggers and views, on the databases that have them all. */
@OnDatabases({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
class ServerSchemaTest {
    private static final String BOXES = """
            create table shelf (id int primary key);
            create table box (id {identity}, shelf_id int, label varchar(9) default 'new' not null, depth int, foreign key (shelf_id) references shelf (id));
            create table thing (id int primary key, box_id int, foreign key (box_id) references box (id));
            create view deep_box as select id, shelf_id, label, depth from box where depth > 0;
            create view box_count as select shelf_id, count(*) as boxes from box group by shelf_id;
            insert into shelf values (1);
            insert into box (shelf_id, label, depth) values (1, 'a', 1), (1, 'b', 0);
            insert into thing values (1, 1), (2, 2)""";

    private final Database database;

    ServerSchemaTest(TestDatabase kind) {
        database = kind.create();
    }

    @AfterEach
    void drop() {
        database.close();
    }

    private void serve(Consumer<Served> test, String... properties) {
        Served.run(Served.application(database.dataSource(), properties), test);
    }

    private boolean onPostgres() {
        return database.kind() == TestDatabase.POSTGRESQL;
    }

    /** A new user, who has these grants through a role. The tests' MariaDB runs without users. */
    private DataSource userWith(String... grants) {
        Assumptions.assumeTrue(onPostgres());
        String schema = database.jdbc().queryForObject("select current_schema()", String.class);
        String role = schema + "_role";
        database.run("create role " + role + "; create user " + schema + "; grant " + role + " to " + schema);
        Stream.concat(Stream.of("usage on schema " + schema), Stream.of(grants))
                .forEach(grant -> database.run("grant " + grant + " to " + role));
        return new DriverManagerDataSource(database.url(), schema, "");
    }

    @Test
    void theApiFollowsTheGrants() {
        database.run(BOXES)
                .run(
                        "create table feedback (id {identity}, body varchar(9)); create table person (id int primary key, name varchar(9), pin int); insert into person values (1, 'Ada', 1234)");
        DataSource clerk = userWith(
                "select on shelf",
                "select, insert, update on box",
                "select (id, name), update (name) on person",
                "insert on feedback");
        Served.run(
                Served.application(
                        clerk,
                        "rowgraph.types.person.attributes.odd.expression={pin} % 2",
                        "rowgraph.types.person.attributes.odd.as=integer"),
                api -> {
                    assertThat(api.type("thing").isMissingNode()).isTrue();
                    assertThat(api.type("shelf").path("operations").toString()).doesNotContain("insert", "update");
                    assertThat((Object) api.send(200, "PATCH", "/person/1", "{'name':'Bo'}"))
                            .isEqualTo(Served.json("{'id':1,'name':'Bo'}"));
                    api.send(201, "POST", "/box", "{'shelf':{'id':1}}");
                    api.send(201, "POST", "/shelf/1/boxes", "{'label':'c'}");
                    api.send(403, "DELETE", "/box/3", "");
                    assertThat(api.send(201, "POST", "/feedback", "{'body':'fine'}")
                                    .isMissingNode())
                            .isTrue();
                    api.send(404, "GET", "/feedback", "");

                    EntityStore store = api.context().getBean(EntityStore.class);
                    Entity shelf =
                            store.select(Select.from(EntityType.of("shelf"))).get(0);
                    store.insert(store.domain()
                            .entity(EntityType.of("box"))
                            .with(EntityType.of("box").toOne("shelf"), shelf)
                            .build());
                });
        assertThat(database.jdbc().queryForList("select body from feedback", String.class))
                .containsExactly("fine");
        Served.run(
                Served.application(clerk, "rowgraph.discovery.grants=false"),
                api -> api.send(403, "POST", "/shelf", "{'id':2}"));
    }

    @Test
    void javaCodeCanUseRightsThatTheUserLackedAtTheStart() {
        database.run(BOXES);
        Served.run(Served.application(userWith()), api -> {
            EntityStore store = api.context().getBean(EntityStore.class);
            EntityType box = EntityType.of("box");
            database.run("grant all on box to public");

            assertThat(store.insert(store.domain().entity(box).build()).key().values())
                    .containsExactly(3);
        });
    }

    @Test
    void aRowSecurityPolicyRefusesWith403() {
        Assumptions.assumeTrue(onPostgres());
        database.run(BOXES)
                .run(
                        "alter table box enable row level security; create policy reading on box for select using (true);"
                                + "create policy adding on box for insert with check (depth > 0); create policy changing on box for update using (depth > 0)");
        Served.run(Served.application(userWith("all on box, thing")), api -> {
            api.send(403, "POST", "/box", "{'depth':0}");
            api.send(403, "PATCH", "/box/2", "{'label':'z'}");
            api.send(404, "PATCH", "/box/9", "{'label':'z'}");
            api.send(200, "PATCH", "/box/1", "{'label':'z'}");
            api.send(201, "POST", "/thing", "{'id':3,'box':{'id':2}}");
        });
    }

    @Test
    void aTriggerMayFillAColumn() {
        database.run("create table ticket (id {identity}, code varchar(9) not null, title varchar(9) not null)");
        database.jdbc()
                .execute(
                        onPostgres()
                                ? "create function fill() returns trigger language plpgsql as $$ begin new.code := coalesce(new.code, 'T'); return new; end $$; create trigger fill before insert on ticket for each row execute function fill()"
                                : "create trigger fill before insert on ticket for each row set new.code = coalesce(new.code, 'T')");
        serve(api -> {
            assertThat(api.send(201, "POST", "/ticket", "[{'title':'a'},{'title':'b','code':'own'}]")
                            .findValuesAsString("code"))
                    .containsExactly("T", "own");
            assertThat(api.send(422, "POST", "/ticket", "[{'title':'a'},{}]").findValuesAsString("pointer"))
                    .containsExactly("/1/title");
        });
        serve(
                api -> {
                    assertThat(api.type("ticket").at("/attributes/1/required").asBoolean())
                            .isFalse();
                    assertThat(api.send(201, "POST", "/ticket", "{'title':'a'}")
                                    .path("code")
                                    .asString())
                            .isEqualTo("T");
                },
                "rowgraph.types.ticket.attributes.code.filled-by-database=true");
    }

    @Test
    void aViewIsWrittenOnRequest() {
        database.run(BOXES);
        serve(api -> api.send(405, "PATCH", "/deep_box/1", "{'label':'z'}"), "rowgraph.types.deep_box.key=id");
        serve(
                api -> {
                    api.send(200, "PATCH", "/deep_box/1", "{'label':'z'}");
                    assertThat(api.send(201, "POST", "/deep_box", "[{'depth':2},{'depth':3,'label':'own'}]")
                                    .findValuesAsString("label"))
                            .containsExactly("new", "own");
                    api.send(204, "DELETE", "/deep_box/3", "");
                    assertThat(api.pluck("/box", "label")).containsExactly("z", "b", "own");
                },
                "rowgraph.types.deep_box.key=id",
                "rowgraph.types.deep_box.writable=true");
        Served.application(
                        database.dataSource(),
                        "rowgraph.types.box_count.key=shelfId",
                        "rowgraph.types.box_count.writable=true")
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("cannot write it"));
    }

    @Test
    void aWriteThatAViewCannotTakeIsRefused() {
        database.run(BOXES)
                .run("create view placed as select thing.id, box.label from thing join box on box.id = thing.box_id");
        if (onPostgres()) {
            database.run("create rule relabel as on update to placed do instead update box set label = new.label");
        }
        serve(
                api -> api.send(403, "DELETE", "/placed/1", ""),
                "rowgraph.types.placed.key=id",
                "rowgraph.types.placed.writable=true");
    }

    @Test
    void viewsInheritKeysAndRelations() {
        Assumptions.assumeTrue(onPostgres());
        database.run(BOXES).run("""
                create view renamed as select id as "the (number)", 'a b)' as "x :y", shelf_id as place_id from deep_box;
                create view repeated as select box.id, box.shelf_id from box cross join thing;
                create view mixed as select id, shelf_id from box union all select id, box_id from thing""");
        serve(api -> assertThat(api.relations("deep_box")).isEmpty());
        serve(
                api -> {
                    assertThat(api.relations("deep_box")).containsExactly("shelf:shelf", "things:thing");
                    assertThat(api.relations("thing"))
                            .containsExactlyInAnyOrder("box:box", "deepBox:deep_box", "renamed:renamed");
                    assertThat(api.get("/renamed/1?include=place")
                                    .at("/place/id")
                                    .asInt())
                            .isEqualTo(1);
                    assertThat(api.pluck("/thing?filter=deepBox.label==a", "id"))
                            .containsExactly("1");
                    assertThat(api.relations("mixed")).isEmpty();
                    for (String keyless : List.of("box_count", "repeated")) {
                        assertThat(api.type(keyless).path("key").size()).isZero();
                        assertThat(api.relations(keyless)).containsExactly("shelf:shelf");
                    }
                    api.send(201, "POST", "/thing", "{'id':3,'box':{'id':2}}");
                },
                "rowgraph.discovery.view-relations=true");
    }

    @Test
    void errorsNameTheirCause() {
        Assumptions.assumeTrue(onPostgres());
        database.run("""
                create table account (id {identity}, email text, lower text, active boolean, seat int, words tsvector);
                create unique index on account (lower(email));
                create unique index on account (seat) where active;
                create view numbered as select id, email::int as number, words from account;
                insert into account (email, active, seat) values ('ada', true, 1)""");
        serve(api -> {
            assertThat((Object)
                            api.send(409, "POST", "/account", "{'email':'ADA'}").path("attributes"))
                    .isEqualTo(Served.json("['email']"));
            assertThat((Object) api.send(409, "POST", "/account", "{'seat':1,'active':true}")
                            .path("attributes"))
                    .isEqualTo(Served.json("['seat']"));
            api.send(422, "POST", "/account", "{'words':'a:x'}");
            assertThat(api.type("account").at("/attributes/5/databaseType").asString())
                    .isEqualTo("tsvector");
            api.send(400, "GET", "/numbered?filter=words==a:x", "");
            api.send(500, "GET", "/numbered?filter=id==1", "");
            api.send(500, "GET", "/numbered?format=csv", "");
            assertThatThrownBy(() ->
                            api.context().getBean(EntityStore.class).select(Select.from(EntityType.of("numbered"))))
                    .hasMessageContaining("numbered fails on the stored data");
        });
    }
}
