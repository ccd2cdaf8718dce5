package dev.rowgraph.web;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.ApiSetup;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Ann's rows among Bob's, behind every kind of rule. Whatever Ann may not know is named with "secret", or depends on
 * the world's seed.
 */
final class Tenants implements AutoCloseable {
    private static final EntityType PROJECT = EntityType.of("project");
    private static final Column<Integer> BUDGET = PROJECT.column("secretBudget", Integer.class);
    private static final TextColumn MEMO = PROJECT.text("secretMemo");
    private static final List<String> OWNED = List.of("task_label", "note", "brief", "task", "label", "project");

    private static final String SCHEMA = """
            create table secret_vault (id int primary key);
            create table category (id int primary key, name varchar(20), secret_rank int);
            create table project (id {identity}, tenant varchar(9) not null, name varchar(20) not null, code varchar(9),
                vault_id int references secret_vault (id), secret_budget int default 0 not null, secret_memo varchar(20),
                constraint secret_budget_rule check (secret_budget >= 0 and name <> 'forbidden'),
                unique (tenant, name), unique (secret_memo));
            create table brief (project_id int primary key references project (id), tenant varchar(9) not null, body varchar(20));
            create table task (id {identity}, tenant varchar(9) not null, title varchar(20) not null,
                project_id int references project (id), category_id int references category (id), parent_id int references task (id),
                secret_category_id int references category (id));
            create table label (code varchar(9) primary key, tenant varchar(9) not null, name varchar(20));
            create table task_label (task_id int references task (id), label_code varchar(9) references label (code),
                tenant varchar(9), primary key (task_id, label_code));
            create table note (secret_weight int, tenant varchar(9), body varchar(20), stars int);
            insert into secret_vault values (1)
            """;

    /** Some of Ann's rows refer to Bob's. Each %1$d is the seed, and each %2$d runs against it. */
    private static final String ROWS = """
            insert into category values (1, 'Bug', %1$d), (2, 'Idea', %2$d);
            insert into project values (11, 'ann', 'Apple', 'A', 1, %1$d, 'memo%1$d'), (12, 'ann', 'Apricot', null, null, %2$d, null),
                (5, 'bob', 'secret%1$d', 'B', null, 7, null);
            insert into task values (21, 'ann', 'Plant', 11, 1, null, %1$d), (22, 'ann', 'Water', 11, 1, 21, null),
                (23, 'ann', 'Stray', 5, 2, null, null), (3, 'bob', 'secret%1$d', null, null, null, null);
            insert into label values ('red', 'ann', 'Red'), ('tan', 'ann', 'Tan'), ('elm', 'bob', 'secret%1$d');
            insert into task_label values (21, 'red', 'ann'), (23, 'elm', 'ann'), (3, 'tan', 'ann');
            insert into note values (%1$d, 'ann', 'x', 1), (%2$d, 'ann', 'y', 1)
            """;

    /** Bob's rows come first in every order, and hang on Ann's wherever they can. */
    private static final String CROWD = """
            insert into project values (1, 'bob', 'A secret', 'B', null, 0, null);
            insert into brief values (12, 'bob', 'secret'), (1, 'bob', 'secret');
            insert into task values (1, 'bob', 'A secret', 12, 1, 23, null), (2, 'bob', 'A secret', 1, 2, null, null);
            insert into label values ('ash', 'bob', 'secret');
            insert into task_label values (23, 'tan', 'bob');
            insert into note values (0, 'bob', 'secret', 1)
            """;

    private final Database database;
    private final JdbcEntityStore store;
    private final boolean crowded;

    Tenants(TestDatabase kind, boolean crowded) {
        this.crowded = crowded;
        database = kind.create().run(SCHEMA);
        EntityDefinition project = PROJECT.define()
                .orderBy(BUDGET.descending())
                .column(MEMO, ColumnOptions::searchable)
                .column(PROJECT.column("secretTwice", Integer.class), twice -> twice.expression("{secretBudget} * 2"))
                .derived(PROJECT.attribute("secretRich", Boolean.class), List.of(BUDGET), row -> row.get(BUDGET) > 1)
                .label(row -> "secret " + row.get(BUDGET))
                .condition("secretOver", List.of(BUDGET), (columns, values) -> columns.get(0) + " > ?")
                .exposeCondition("secretOver", Integer.class)
                .build();
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(project)).discover(database.dataSource()))
                .build();
        reset();
    }

    void reset() {
        OWNED.forEach(table -> database.run("delete from " + table));
        database.run("delete from category; alter table project alter column id restart with 100;"
                + "alter table task alter column id restart with 100");
        database.run(ROWS.formatted(crowded ? 1 : 2, crowded ? 2 : 1)).run(crowded ? CROWD : "");
    }

    ApiSetup setUp() {
        return Api.over(store)
                .expose("category", "project", "brief", "task", "label", "task_label", "note")
                .writable("project", "brief", "task", "label", "task_label", "note")
                .hidden("category.secretRank", "project.secretMemo", "task.secretCategoryId", "note.secretWeight")
                .readOnly("project.code")
                .policy((caller, access) -> {
                    if (caller == null) {
                        access.allowOnly();
                    } else if (OWNED.contains(access.type().name())) {
                        access.confineTo(access.type().text("tenant"), caller.getName());
                    }
                })
                .policy((caller, access) -> {
                    if (access.type().equals(PROJECT)) {
                        access.hide(BUDGET);
                    }
                });
    }

    Api asAnn() {
        return setUp().serve().as("ann");
    }

    List<Map<String, Object>> rows(String sql) {
        return database.jdbc().queryForList(sql);
    }

    /** What Ann must not be able to change. */
    List<Map<String, Object>> beyondAnn() {
        return Stream.concat(Stream.of("category"), OWNED.stream().map(table -> table + " where tenant <> 'ann'"))
                .flatMap(table -> rows("select * from " + table + " order by 1, 2").stream())
                .toList();
    }

    @Override
    public void close() {
        database.close();
    }
}
