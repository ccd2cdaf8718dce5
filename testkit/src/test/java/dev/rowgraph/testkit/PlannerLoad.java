package dev.rowgraph.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.query.Select;
import dev.rowgraph.testkit.Planner.Project;
import dev.rowgraph.testkit.Planner.Task;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The load test of docs/performance.md. It runs only when it is named: {@code -Dtest=PlannerLoad}. */
class PlannerLoad {
    private static final int USERS = 16;
    private static final EntityType COMMENT = EntityType.of("comment");

    private final List<Entity> projects = new ArrayList<>();

    @Test
    void sixteenUsersOnPostgres() throws IOException {
        try (Database database = TestDatabase.POSTGRESQL.create();
                HikariDataSource pool = new HikariDataSource()) {
            Planner.on(database);
            pool.setJdbcUrl(database.url());
            pool.setUsername(database.username());
            pool.setPassword(database.password());
            JdbcEntityStore store = JdbcEntityStore.of(pool);
            projects.addAll(store.insertAll(
                    Stream.generate(() -> project(store, 50)).limit(10 * USERS).toList()));
            projects.replaceAll(
                    project -> store.find(project.key()).orElseThrow().immutable());
            database.run("analyze");

            LoadReport report = LoadTest.perUser(user -> user)
                    .scenario(
                            "read 10 projects, 5 tasks each",
                            4,
                            (user, random) -> store.page(Select.from(Project.TYPE)
                                    .offset(random.nextInt(projects.size() - 10))
                                    .limit(10)
                                    .include(
                                            Project.TASKS,
                                            tasks -> tasks.orderBy(Task.TYPE
                                                            .column("createdAt", OffsetDateTime.class)
                                                            .ascending())
                                                    .limit(5)
                                                    .include(Task.LABELS)
                                                    .include(Task.ASSIGNEE))))
                    .scenario(
                            "read a project by key",
                            3,
                            (user, random) -> assertThat(
                                            store.find(own(user, random).key()))
                                    .isPresent())
                    .scenario("read and update a task", 2, (user, random) -> {
                        Entity task = store.selectSingle(Select.from(Task.TYPE)
                                .where(Task.PROJECT.equalTo(own(user, random)))
                                .offset(random.nextInt(50))
                                .limit(1));
                        task.set(Task.DONE, !task.get(Task.DONE));
                        store.update(task);
                    })
                    .scenario(
                            "insert and delete 11 rows",
                            1,
                            (user, random) ->
                                    store.delete(store.insert(project(store, 5)), Project.TASKS, Task.COMMENTS))
                    .users(USERS)
                    .warmUp(Duration.ofSeconds(8))
                    .duration(Duration.ofSeconds(20))
                    .run();

            System.out.println(report);
            report.writeHtml(Path.of("target/load.html"));
            assertThat(report.failures()).isEmpty();
        }
    }

    /** Users have projects of their own, so that no update is refused as a conflict. */
    private Entity own(int user, RandomGenerator random) {
        return projects.get(user + USERS * random.nextInt(projects.size() / USERS));
    }

    private static Entity project(EntityStore store, int tasks) {
        Domain domain = store.domain();
        Supplier<Entity> task = () -> domain.entity(Task.TYPE)
                .with(Task.TITLE, "A task")
                .with(
                        Task.COMMENTS,
                        List.of(domain.entity(COMMENT)
                                .with(COMMENT.text("body"), "A comment")
                                .build()))
                .build();
        return domain.entity(Project.TYPE)
                .with(Project.NAME, UUID.randomUUID().toString())
                .with(Project.TASKS, Stream.generate(task).limit(tasks).toList())
                .build();
    }
}
