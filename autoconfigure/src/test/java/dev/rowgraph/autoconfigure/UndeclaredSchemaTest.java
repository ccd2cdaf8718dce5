package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

/** Definitions in properties, and what is found without being declared. */
@OnDatabases({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL, TestDatabase.SQLITE})
class UndeclaredSchemaTest {
    private static final String BLOG = """
            create table bl_users (id {identity}, first_name varchar(20), last_name varchar(20), login varchar(20) unique);
            create table bl_posts (id {identity}, post_author int, post_parent int, post_title varchar(20), post_rev int default 0 not null, users int);
            create table bl_tags (tag_id {identity}, userid int, owner_id int, user_id varchar(9));
            create table bl_post_tags (post_id int not null, tag_id int not null, primary key (post_id, tag_id));
            insert into bl_users (first_name, last_name, login) values ('Ada', 'Byrne', 'ada');
            insert into bl_posts (post_author, post_parent, post_title) values (1, null, 'a'), (1, 1, 'b');
            insert into bl_tags (userid) values (1);
            insert into bl_post_tags values (2, 1)""";

    private final Database database;

    UndeclaredSchemaTest(TestDatabase kind) {
        database = kind.create();
    }

    @AfterEach
    void drop() {
        database.close();
    }

    private void serve(Consumer<Served> test, String... properties) {
        Served.run(Served.application(database.dataSource(), properties), test);
    }

    @Test
    void referencesAreInferredOnlyOnRequest() {
        database.run(BLOG);
        serve(api -> assertThat(api.relations("bl_posts")).isEmpty());
        serve(
                api -> {
                    assertThat(api.relations("bl_posts"))
                            .containsExactlyInAnyOrder(
                                    "author:bl_users",
                                    "postParentRef:bl_posts",
                                    "postsByPostParent:bl_posts",
                                    "postTags:bl_post_tags",
                                    "tags:bl_tags");
                    assertThat(api.relations("bl_tags"))
                            .containsExactlyInAnyOrder("user:bl_users", "postTags:bl_post_tags", "posts:bl_posts");
                    assertThat(api.get("/bl_tags/1?include=posts.author")
                                    .at("/posts/items/0/author/login")
                                    .asString())
                            .isEqualTo("ada");
                },
                "rowgraph.discovery.infer-references=true",
                "rowgraph.discovery.naming=natural",
                "rowgraph.types.bl_posts.references.post_author=bl_users",
                "rowgraph.types.bl_posts.relations.postAuthorRef.name=author");
    }

    @Test
    void whatIsInferredTakesNoNameAndCanBeTurnedOff() {
        database.run("""
                create table teams (id int primary key);
                create table player (id int primary key);
                create table players (id int primary key);
                create table loan (team_id int, player_id int, primary key (team_id, player_id), foreign key (team_id) references teams (id), foreign key (player_id) references player (id));
                create table note (id int primary key, player_id int, team_id int, parent_id int, parent_type varchar(9));
                alter table players add column team_id int""");
        serve(
                api -> {
                    assertThat(api.relations("teams"))
                            .containsExactlyInAnyOrder("loans:loan", "players:player", "playersByTeamId:players");
                    assertThat(api.relations("note")).isEmpty();
                },
                "rowgraph.discovery.infer-references=true",
                "rowgraph.types.note.references.teamId=");
    }

    @Test
    void propertiesDefineAType() {
        database.run(BLOG).run("create view names as select login, last_name from bl_users");
        serve(
                api -> {
                    assertThat(api.pluck("/post", "title")).containsExactly("b", "a");
                    assertThat(api.get("/post/1").has("users")).isFalse();
                    assertThat(api.get("/post/2").path("twice").asInt()).isEqualTo(4);
                    assertThat(api.send(200, "PATCH", "/post/1", "{'title':'c'}")
                                    .path("postRev")
                                    .asInt())
                            .isEqualTo(1);
                    assertThat(api.get("/names/ada").path("lastName").asString())
                            .isEqualTo("Byrne");
                    assertThat(api.type("bl_users").path("label").asString()).isEqualTo("{lastName}, {firstName}");
                    assertThat(api.type("bl_users").path("caption").asString()).isEqualTo("Writer");
                    assertThat(api.pluck("/bl_users?q=Byrne", "id")).isEmpty();
                    assertThat(api.context()
                                    .getBean(EntityStore.class)
                                    .select(Select.from(EntityType.of("bl_users")))
                                    .get(0))
                            .hasToString("Byrne, Ada");
                    api.send(404, "GET", "/bl_tags", "");
                    api.send(405, "DELETE", "/bl_users/1", "");
                },
                "rowgraph.discovery.exclude=*_TAGS",
                "rowgraph.types.bl_posts.name=post",
                "rowgraph.types.bl_posts.attributes.postTitle.name=title",
                "rowgraph.types.bl_posts.order=-title",
                "rowgraph.types.bl_posts.lazy=users",
                "rowgraph.types.bl_posts.version=postRev",
                "rowgraph.types.bl_posts.attributes.twice.expression={id} * 2",
                "rowgraph.types.bl_posts.attributes.twice.as=long",
                "rowgraph.types.names.key=login",
                "rowgraph.types.bl_users.label={last_name}, {firstName}",
                "rowgraph.types.bl_users.caption=Writer",
                "rowgraph.types.bl_users.searchable=login",
                "rowgraph.types.bl_users.writable=false");
    }

    @Test
    void aLabelDoesNotNameAHiddenAttribute() {
        database.run(BLOG);
        serve(
                api -> assertThat(api.type("bl_users").toString()).doesNotContain("login"),
                "rowgraph.types.bl_users.label={login}",
                "rowgraph.rest.hidden=bl_users.login");
    }

    @Test
    void anExpressionHasTheTypeThatTheDatabaseTells() {
        database.run(BLOG);
        Served.application(database.dataSource(), "rowgraph.types.bl_users.attributes.shout.expression=upper({login})")
                .run(context -> {
                    if (database.kind() == TestDatabase.SQLITE) {
                        assertThat(context).getFailure().rootCause().hasMessageContaining("Say it with 'as'");
                    } else {
                        assertThat(new Served(context.getSourceApplicationContext())
                                        .pluck("/bl_users?filter=shout==ADA", "shout"))
                                .containsExactly("ADA");
                    }
                });
    }

    @Test
    void columnsAreReadAsWhatTheyHold() {
        database.run(
                "create table page (id {identity}, title {blob}, picture {blob}, extra varchar(50), fresh smallint, kept char(1), code varchar(36), token {blob});"
                        + "insert into page (title, extra, fresh) values ({bytes ff}, 'no json', 7)");
        serve(
                api -> {
                    String id = "'0f8fad5b-d9cb-469f-a165-70867728950e'";
                    String row = "'title':'Grüße','picture':'AP8=','extra':{'a':[1]},'fresh':true,'kept':false,'code':"
                            + id + ",'token':" + id;
                    api.send(201, "POST", "/page", "{" + row + "}");
                    assertThat((Object) api.get("/page/2")).isEqualTo(Served.json("{'id':2," + row + "}"));
                    assertThat(database.jdbc().queryForObject("select kept from page where id = 2", String.class))
                            .isEqualTo("N");
                    api.send(200, "PATCH", "/page/1", api.get("/page/1").toString());
                    api.send(204, "DELETE", "/page/1", "");
                    for (String query :
                            List.of("filter=title==Grüße", "q=grü", "filter=fresh==true;kept==false;token==" + id)) {
                        assertThat(api.pluck("/page?" + query, "id")).as(query).containsExactly("2");
                    }
                },
                "rowgraph.discovery.binary-as-text=true",
                "rowgraph.types.page.attributes.picture.as=binary",
                "rowgraph.types.page.attributes.extra.as=json",
                "rowgraph.types.page.attributes.fresh.as=boolean",
                "rowgraph.types.page.attributes.kept.as=boolean",
                "rowgraph.types.page.attributes.code.as=uuid",
                "rowgraph.types.page.attributes.token.as=uuid");
    }

    @Test
    void propertiesMergeWithABeanUnlessTheyContradictIt() {
        database.run(BLOG);
        EntityType writer = EntityType.of("writer");
        WebApplicationContextRunner application = Served.application(
                        database.dataSource(), "rowgraph.types.writer.label={nick}")
                .withBean(
                        EntityDefinition.class,
                        () -> writer.define()
                                .table("bl_users")
                                .caption("Writer")
                                .column(writer.text("nick"), nick -> nick.name("login"))
                                .build());
        Served.run(
                application,
                api -> assertThat(api.type("writer").path("label").asString()).isEqualTo("{nick}"));
        application
                .withPropertyValues(
                        "rowgraph.types.writer.caption=Other",
                        "rowgraph.types.bl_post.key=id",
                        "rowgraph.types.bl_tags.references.userId=writer",
                        "rowgraph.types.bl_tags.attributes.ownerId.as=json",
                        "rowgraph.types.bl_tags.order=ownr")
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContainingAll(
                                "rowgraph.types.writer.caption: An EntityDefinition says otherwise",
                                "Did you mean 'bl_posts'?",
                                "rowgraph.types.bl_tags.order",
                                "cannot be read as json",
                                "references.userId"));
        application
                .withPropertyValues("rowgraph.types.writer.lable=x")
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContaining("rowgraph.types.writer.lable"));
    }

    @Test
    void aFailedCheckPointsAtItsColumns() {
        database.run(
                "create table stay (id {identity}, nights int check (nights > 0), first_day int, last_day int, note varchar(9), constraint in_order check (first_day <= last_day and 'note' <> ''))");
        serve(api -> {
            assertThat(api.send(422, "POST", "/stay", "{'nights':0}").findValuesAsString("pointer"))
                    .containsExactly("/nights");
            assertThat(api.send(422, "POST", "/stay", "{'firstDay':2,'lastDay':1}")
                            .findValuesAsString("pointer"))
                    .containsExactly("/firstDay", "/lastDay");
        });
    }
}
