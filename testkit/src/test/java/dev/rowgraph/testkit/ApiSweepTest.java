package dev.rowgraph.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Sweeps schemas in the styles of applications that declare little. */
@OnDatabases({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.SQLITE})
class ApiSweepTest {
    private static final String PREFIXED_BLOG = """
            create table bl_users (id {identity}, user_login varchar(60) not null unique, user_registered {timestamp} not null);
            create table bl_posts (id {identity}, post_author int not null, post_parent int default 0 not null, post_title {text} not null, post_date {timestamp});
            create table bl_postmeta (meta_id {identity}, post_id int not null, meta_key varchar(50), meta_value {clob});
            create table bl_terms (term_id {identity}, slug varchar(20) not null);
            create table bl_post_terms (post_id int not null, term_id int not null, primary key (post_id, term_id));
            insert into bl_users (user_login, user_registered) values ('o''neil "jr"', '2026-01-02 03:04:05');
            insert into bl_posts (post_author, post_title) values (1, '=first, post'), (9, 'orphan');
            insert into bl_postmeta (post_id, meta_key, meta_value) values (1, 'size', 'a:1:(s:1)');
            insert into bl_terms (slug) values ('news');
            insert into bl_post_terms values (1, 1)""";

    private static final String BINARY_WIKI = """
            create table page (page_id {identity}, page_title {blob} not null, page_is_new smallint not null);
            create table revision (rev_id {identity}, rev_page int not null, rev_comment {blob});
            insert into page (page_title, page_is_new) values ({bytes 4772c3bcc39f65}, 1), ({bytes 42}, 0);
            insert into revision (rev_page, rev_comment) values (1, {bytes 6f6b})""";

    private static final String MONITOR_AND_LIBRARY = """
            create table hosts (hostid bigint primary key, host varchar(20) not null);
            create table items (itemid bigint primary key, hostid bigint not null, delay decimal(5, 2) check (delay > 0));
            create table books (id {identity}, title varchar(20) not null, details varchar(99));
            create table authors (id {identity}, name varchar(20) not null unique);
            create table books_authors_link (id {identity}, book int not null, author int not null, unique (book, author));
            create view busy_hosts as select hostid, count(*) as items from items group by hostid;
            insert into hosts values (1, 'alpha');
            insert into items values (1, 1, 0.50);
            insert into books (title, details) values ('Tides', '[1]');
            insert into authors (name) values ('Ada');
            insert into books_authors_link (book, author) values (1, 1)""";

    private final TestDatabase kind;

    @EnableAutoConfiguration
    static class Application {}

    ApiSweepTest(TestDatabase kind) {
        this.kind = kind;
    }

    @Test
    void everyRequestWorksAndEachFailureIsNamed() {
        try (Database database =
                        kind.create().run(PREFIXED_BLOG).run(BINARY_WIKI).run(MONITOR_AND_LIBRARY);
                ConfigurableApplicationContext application = new SpringApplicationBuilder(Application.class)
                        .properties(
                                "server.port=0",
                                "server.address=127.0.0.1",
                                "server.shutdown=immediate",
                                "spring.main.banner-mode=off",
                                "rowgraph.discovery.infer-references=true",
                                "rowgraph.discovery.naming=natural",
                                "rowgraph.discovery.binary-as-text=true",
                                "rowgraph.types.bl_posts.references.postAuthor=bl_users",
                                "rowgraph.types.page.attributes.pageIsNew.as=boolean",
                                "rowgraph.types.books.attributes.details.as=json",
                                "rowgraph.types.busy_hosts.key=hostid")
                        .run(
                                "--spring.flyway.enabled=false",
                                "--rowgraph.rest.expose=*",
                                "--rowgraph.rest.writable=*",
                                "--spring.datasource.url=" + database.url(),
                                "--spring.datasource.username=" + database.username(),
                                "--spring.datasource.password=" + database.password())) {
            int port = application.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
            ApiSweep sweep = ApiSweep.of(URI.create("http://127.0.0.1:" + port + "/entities"));
            sweep.withWrites().testAll();

            assertThat(database.jdbc().queryForList("select name from authors", String.class))
                    .containsExactly("Ada");
            database.run("drop table revision");
            assertThatThrownBy(sweep::testAll)
                    .hasMessageContainingAll(
                            "GET /revision?limit=1&count=true gave 500", "GET /page?limit=1&include=revisions");
        }
    }
}
