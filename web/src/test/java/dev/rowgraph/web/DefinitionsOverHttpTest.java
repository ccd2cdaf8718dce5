package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.OnH2AndPostgres;
import dev.rowgraph.web.testing.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** What definitions declare shows in the HTTP API. */
@OnH2AndPostgres
class DefinitionsOverHttpTest {
    enum Role {
        GUEST,
        OWNER
    }

    record UserId(String org, int num) {}

    record Address(String street, String city) {}

    record Email(String address) {
        Email {
            if (!address.contains("@")) {
                throw new IllegalArgumentException("a secret reason");
            }
        }
    }

    private static final EntityType USER = EntityType.of("user");
    private static final EntityType LOGIN = EntityType.of("login");
    private static final TextColumn NAME = USER.text("name");
    private static final Column<Role> ROLE = USER.column("role", Role.class);
    private static final Attribute<String> PASSWORD = USER.attribute("password", String.class);
    private static final String ADA = "user/a~2Fb,1";

    private static Database database;

    @Parameter
    TestDatabase kind;

    private JdbcEntityStore store;
    private Api api;

    @BeforeParameterizedClassInvocation
    static void create(TestDatabase kind) {
        database = kind.create().run("""
            create table tbl_user (org varchar(9) not null, num int not null, full_name varchar(20) not null, role int not null,
                email varchar(30), address_street varchar(20), address_city varchar(20), bio varchar(99), revision int not null,
                primary key (org, num));
            create table login (id {identity}, org varchar(9), num int)
            """);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        database.close();
    }

    @BeforeEach
    void serve() {
        database.run("""
            delete from login; delete from tbl_user;
            insert into tbl_user values ('a/b', 1, 'Ada', 1, 'ada@example.org', '1 Quay', 'Hull', 'Sails', 4),
                ('c', 2, 'Bo', 0, null, null, null, null, 0);
            insert into login (org, num) values ('a/b', 1), ('a/b', 1)
            """);
        EntityDefinition user = USER.define()
                .table("tbl_user")
                .caption("Person")
                .embedded(USER.column("id", UserId.class))
                .embedded(USER.column("address", Address.class))
                .column(
                        NAME,
                        name -> name.name("full_name")
                                .caption("Known as")
                                .length(2, 10)
                                .searchable())
                .column(
                        ROLE,
                        role -> role.converter(Converter.ordinal(Role.class)).defaultValue(Role.GUEST))
                .column(
                        USER.column("email", Email.class),
                        email -> email.converter(Converter.of(String.class, Email::address, Email::new)))
                .column(USER.text("bio"), ColumnOptions::lazy)
                .column(USER.column("revision", Integer.class), ColumnOptions::version)
                .column(
                        USER.column("visits", Long.class),
                        visits ->
                                visits.expression("select count(*) from login where org = {id.org} and num = {id.num}"))
                .derived(
                        USER.attribute("initial", String.class),
                        List.of(NAME),
                        row -> row.get(NAME).substring(0, 1))
                .transientAttribute(PASSWORD)
                .validator(row -> row.get(ROLE) == Role.OWNER && !row.exists() && row.isNull(PASSWORD)
                        ? List.of(Violation.of(PASSWORD, "owner.password", "is needed for an owner"))
                        : List.of())
                .condition("longerThan", List.of(NAME), (columns, values) -> "length(" + columns.get(0) + ") > ?")
                .exposeCondition("longerThan", Integer.class)
                .condition("secret", List.of(), (columns, values) -> "1 = ?")
                .build();
        EntityDefinition login = LOGIN.define()
                .foreignKey(
                        LOGIN.toOne("who"),
                        List.of(LOGIN.text("org"), LOGIN.column("num", Integer.class)),
                        key -> key.soft().references(USER).inverse(USER.toMany("history")))
                .derived(
                        LOGIN.attribute("name", String.class),
                        List.of(LOGIN.toOne("who")),
                        row -> row.get(LOGIN.toOne("who")).get(NAME))
                .build();
        Domain domain = Domain.builder().definitions(List.of(user, login)).discover(database.dataSource());
        store = JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
        api = Api.over(store).serve();
    }

    @Test
    void aRowHasItsDeclaredShape() {
        api.get(ADA).is("""
            {'id': {'org': 'a/b', 'num': 1}, 'name': 'Ada', 'role': 'OWNER', 'email': 'ada@example.org',
             'address': {'street': '1 Quay', 'city': 'Hull'}, 'revision': 4, 'visits': 2, 'initial': 'A', 'password': null}""");
        api.get("user/c,2").has("/address", "null");
        api.get(ADA + "?fields=bio,initial").is("{'id': {'org': 'a/b', 'num': 1}, 'bio': 'Sails', 'initial': 'A'}");
        api.get("tbl_user").problem(404, "not-found");
        api.get("user?sort=fullName").problem(400, "bad-request");
        assertThat(api.get(ADA + "/history?include=who").pluck("who/name")).containsExactly("Ada", "Ada");
        assertThat(api.get("login?fields=name").pluck("name")).containsExactly("Ada", "Ada");
        api.get("login").ok();
    }

    @Test
    void filtersAndOrdersUseTheDeclaredForms() {
        for (String query : List.of(
                "filter=role==OWNER",
                "filter=email==ada@example.org",
                "filter=address.city==Hull",
                "filter=visits=gt=1",
                "filter=bio=like=S*",
                "filter=longerThan=where=(2);id.num=lt=9",
                "filter=address=null=false",
                "q=ada",
                "sort=-visits&limit=1",
                "sort=address.city&limit=1")) {
            assertThat(api.get("user?" + query).pluck("name")).as(query).containsExactly("Ada");
        }
        assertThat(api.get("user?q=hull").pluck("name")).isEmpty();
        for (String query : List.of(
                "filter=role==1",
                "filter=email==none",
                "filter=secret=where=(1)",
                "filter=longerThan=where=(1,2)",
                "filter=longerThan=where=(x)",
                "filter=initial==A",
                "sort=password")) {
            api.get("user?" + query).problem(400, "bad-request");
        }
    }

    @Test
    void anInsertStoresTheColumnsForms() {
        Reply made = api.post("user", """
            {'id': {'org': 'd', 'num': 3}, 'name': 'Cy', 'role': 'OWNER', 'email': 'cy@example.org', 'address': {'city': 'Ely'},
             'password': 'hunter2', 'initial': 'ignored', 'visits': 99, 'history': [{}]}""").expect(201);

        made.has("/initial", "'C'")
                .has("/visits", "1")
                .has("/revision", "0")
                .has("/address", "{'street': null, 'city': 'Ely'}");
        assertThat(made.header("Location")).endsWith("/user/d,3");
        assertThat(api.get("user/d,3").text()).doesNotContain("hunter2");
        assertThat(database.jdbc()
                        .queryForMap("select role, email, address_city from tbl_user where num = 3")
                        .values())
                .containsExactly(1, "cy@example.org", "Ely");
        api.post("user", "{'id': {'org': 'd', 'num': 4}, 'name': 'Di'}").has("/role", "'GUEST'");
    }

    @Test
    void limitsConvertersAndValidatorsRefuse() {
        Reply refused = api.post("user", "{'id': {'org': 'd'}, 'name': 'C', 'role': 'BOSS', 'email': 'none'}");

        refused.invalid("/id/num", "/name", "/role", "/email");
        assertThat(refused.text()).doesNotContain("secret");
        api.post("user", "{'id': {'org': 'd', 'num': 3}, 'name': 'Cy', 'role': 'OWNER'}")
                .invalid("/password");
        assertThat(api.get("user").pluck("name")).containsExactly("Ada", "Bo");
    }

    @Test
    void aChangeRaisesTheVersionAndKeepsWhatIsNotSent() {
        api.patch(ADA, "{'address': {'city': 'York'}, 'revision': 4}")
                .has("/address", "{'street': '1 Quay', 'city': 'York'}")
                .has("/revision", "5");
        api.patch(ADA, "{'name': 'Stale', 'revision': 4}").problem(409, "conflict");
        api.put(ADA, api.get(ADA).text().replace("Ada", "Eve"))
                .has("/initial", "'E'")
                .has("/revision", "6");
        api.patch(ADA, "{'address': null}").has("/address", "null");

        api.get(ADA + "?fields=bio").has("/bio", "'Sails'");
    }

    @Test
    void aHiddenColumnDoesNotShowThroughADerivedAttribute() {
        Api narrowed = Api.over(store).hidden("user.name").serve();

        assertThat(narrowed.get(ADA).ok().text()).doesNotContain("Ada", "\"A\"");
        assertThat(narrowed.get("login?include=who").ok().text()).doesNotContain("Ada");
        assertThat(narrowed.get("login?fields=name").text()).doesNotContain("Ada");
    }

    @Test
    void theDescriptionAndOpenApiKnowTheDeclarations() {
        assertThat(api.get("").ok().text())
                .contains(
                        "\"Person\"",
                        "\"Known as\"",
                        "\"maxLength\":10",
                        "[\"GUEST\",\"OWNER\"]",
                        "\"initial\"",
                        "\"history\"",
                        "\"longerThan\"")
                .doesNotContain("tbl_user", "\"secret\"", "count(*)");
        assertThat(api.get("openapi.json").ok().text()).contains("/user/{key}", "\"OWNER\"", "\"street\"");
    }

    @Test
    void aDerivationThatCannotReadItsFileFailsAnExport() {
        EntityDefinition login = LOGIN.define()
                .derived(LOGIN.attribute("place", String.class), List.of(LOGIN.text("org")), row -> {
                    throw new UncheckedIOException(new IOException("expected by this test"));
                })
                .build();
        JdbcEntityStore failing = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(login)).discover(database.dataSource()))
                .build();

        Api.over(failing).serve().get("login?format=csv").problem(500, "internal-error");
    }
}
