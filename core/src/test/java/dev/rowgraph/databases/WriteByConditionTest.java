package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Relation;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** An update or a delete by any condition touches exactly the rows that a select by it gives. */
@OnEveryDatabase
class WriteByConditionTest extends SharedDatabase {
    private static final int ROWS = 12;
    private static final int CONDITIONS = 12;
    private static final List<String> EMAILS = List.of("a", "b", "c", "d", "e", "f", "g");

    /** A table that refers to itself, one that does not, and one without a key. */
    private static final List<String> TABLES = List.of("person", "guest", "visit");

    private static final EntityType TEAM = EntityType.of("team");

    private JdbcEntityStore listenedTo;

    @Override
    void prepare() {
        database.run("""
                create table team (id int primary key, name varchar(9));
                create table person (id int primary key, email varchar(9), score int, mark int, team_id int, boss_id int,
                  foreign key (team_id) references team (id),
                  foreign key (boss_id) references person (id) on delete set null);
                create table guest (id int primary key, email varchar(9), score int, mark int, team_id int,
                  foreign key (team_id) references team (id));
                create table visit (id int, email varchar(9), score int, mark int, team_id int,
                  foreign key (team_id) references team (id));
                insert into team values (0, 'red'), (1, 'green'), (2, 'blue')
                """);
        Domain domain = Domain.builder()
                .definitions(
                        TABLES.stream().map(WriteByConditionTest::definition).toList())
                .discover(database.dataSource());
        store = JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
        listenedTo = JdbcEntityStore.builder(database.dataSource())
                .domain(domain)
                .listener(new WriteListener() {})
                .build();
        Random random = new Random(1);
        for (String table : TABLES) {
            List<Entity> rows = new ArrayList<>();
            for (int id = 0; id < ROWS; id++) {
                // Five addresses come twice, and two once.
                Entity row = row(table, "id", id, "email", EMAILS.get(id % EMAILS.size()), "mark", 0);
                row.set(column(table, "score"), random.nextInt(5) == 0 ? null : random.nextInt(10));
                row.set(column(table, "teamId"), random.nextInt(5) == 0 ? null : random.nextInt(3));
                if (table.equals("person") && id > 1) {
                    row.set(column(table, "bossId"), random.nextInt(id));
                }
                rows.add(row);
            }
            store.insertAll(rows);
        }
    }

    /** Each piece of SQL reads its own table again: under the table's name, or under a commonly used alias. */
    private static EntityDefinition definition(String table) {
        EntityType type = EntityType.of(table);
        return type.define()
                .column(
                        number(table, "copies"),
                        it -> it.expression("select count(*) from " + table + " where email = {email}"))
                .column(
                        number(table, "rank"),
                        it -> it.expression("select count(*) from " + table
                                + " t0 where t0.score > {score} -- how many are better"))
                .column(number(table, "weight"), it -> it.expression("{copies} * 10 + {rank}"))
                .condition(
                        "beaten",
                        List.of(number(table, "score")),
                        (columns, values) -> "exists (select 1 from " + table + " where score > " + columns.get(0)
                                + " + cast(? as decimal(9))) -- really?")
                .build();
    }

    private static Column<Integer> number(String table, String name) {
        return EntityType.of(table).column(name, Integer.class);
    }

    /** MySQL refuses a write that reads its own table, and without a key the rows cannot be read first. */
    private List<String> writableTables() {
        return kind == TestDatabase.MYSQL ? TABLES.subList(0, 2) : TABLES;
    }

    @Test
    void aSubqueryOverTheTableItselfSeesTheRowThatIsTested() {
        for (String table : writableTables()) {
            Condition single = number(table, "copies").equalTo(1);

            assertThat(ids(table, single)).containsExactly(5, 6);
            assertThat(ids(table, number(table, "rank").equalTo(0)))
                    .isNotEmpty()
                    .hasSizeLessThan(ROWS);
            assertTouchesWhatIsSelected(store, table, single);
        }
    }

    @Test
    void aRowWithoutAKeyDoesNotShowAnOutdatedExpression() {
        Column<Integer> copies = number("visit", "copies");
        undoing(() -> {
            Entity visit =
                    store.selectSingle(from("visit").where(number("visit", "id").equalTo(5)));
            assertThat(visit.get(copies)).isOne();

            assertThat(change(visit, "email", "a").contains(copies)).isFalse();
        });
    }

    @Test
    void anyConditionTouchesWhatItSelects() {
        Random random = new Random(2);
        int partial = 0;
        for (int i = 0; i < CONDITIONS; i++) {
            for (String table : writableTables()) {
                int selected = assertTouchesWhatIsSelected(
                        i % 3 == 0 ? listenedTo : store, table, condition(table, random, 2));
                partial += selected > 0 && selected < ROWS ? 1 : 0;
            }
        }
        assertThat(partial)
                .as("conditions that match some rows and not others")
                .isGreaterThan(CONDITIONS * writableTables().size() / TABLES.size());
    }

    private int assertTouchesWhatIsSelected(JdbcEntityStore writer, String table, Condition condition) {
        EntityType type = EntityType.of(table);
        List<Integer> selected = ids(table, condition);
        List<Integer> others = IntStream.range(0, ROWS)
                .boxed()
                .filter(id -> !selected.contains(id))
                .toList();
        undoing(() -> {
            // The update also changes what the condition reads, which must not change its outcome halfway.
            Update update = Update.where(type, condition)
                    .set(number(table, "mark"), 1)
                    .set(type.text("email"), "g")
                    .increment(number(table, "score"), 7);
            assertThat(writer.update(update)).as("%s: %s", table, condition).isEqualTo(selected.size());
            assertThat(ids(table, number(table, "mark").equalTo(1)))
                    .as("%s: %s", table, condition)
                    .isEqualTo(selected);
        });
        undoing(() -> {
            assertThat(writer.delete(type, condition))
                    .as("%s: %s", table, condition)
                    .isEqualTo(selected.size());
            assertThat(ids(table, Condition.all()))
                    .as("%s: %s", table, condition)
                    .isEqualTo(others);
        });
        return selected.size();
    }

    private void undoing(Runnable work) {
        new TransactionTemplate(new JdbcTransactionManager(database.dataSource())).executeWithoutResult(status -> {
            status.setRollbackOnly();
            work.run();
        });
    }

    private Condition condition(String table, Random random, int depth) {
        EntityType type = EntityType.of(table);
        boolean hasBoss = table.equals("person");
        return switch (random.nextInt(depth == 0 ? 6 : hasBoss ? 12 : 10)) {
            case 0 -> number(table, "copies").greaterThan(1);
            case 1 -> number(table, "rank").lessThan(random.nextInt(8));
            case 2 -> number(table, "weight").in(10 + random.nextInt(8), 20 + random.nextInt(8), 20);
            case 3 -> type.condition("beaten", random.nextInt(6));
            case 4 -> number(table, "score").greaterThan(random.nextInt(10));
            case 5 ->
                random.nextBoolean()
                        ? type.toOne("team").isNull()
                        : type.toOne("team").equalTo(store.domain().key(TEAM, random.nextInt(3)));
            case 6 -> Condition.not(condition(table, random, depth - 1));
            case 7 -> condition(table, random, depth - 1).and(condition(table, random, depth - 1));
            case 8 -> condition(table, random, depth - 1).or(condition(table, random, depth - 1));
            case 9 -> type.toOne("team").any(collection("team", table).any(condition(table, random, depth - 1)));
            case 10 -> type.toOne("boss").any(condition(table, random, depth - 1));
            default -> collection(table, table).none(condition(table, random, depth - 1));
        };
    }

    private Relation<?> collection(String owner, String target) {
        return type(owner).relations().stream()
                .filter(relation -> relation.target().name().equals(target) && !relation.owning())
                .findFirst()
                .orElseThrow()
                .relation();
    }
}
