package dev.rowgraph.testkit;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.testsupport.Database;
import java.util.Locale;
import org.flywaydb.core.Flyway;

/** The demo's schema, and the handles that the tests use. */
public final class Planner {
    private Planner() {}

    public interface Project {
        EntityType TYPE = EntityType.of("project");
        TextColumn NAME = TYPE.text("name");
        Column<Integer> VERSION = TYPE.column("version", Integer.class);
        ToMany TASKS = TYPE.toMany("tasks");
    }

    public interface Task {
        EntityType TYPE = EntityType.of("task");
        TextColumn TITLE = TYPE.text("title");
        Column<Boolean> DONE = TYPE.column("done", Boolean.class);
        ToOne PROJECT = TYPE.toOne("project");
        ToOne ASSIGNEE = TYPE.toOne("assignee");
        ToMany LABELS = TYPE.toMany("labels");
        ToMany COMMENTS = TYPE.toMany("comments");
    }

    public interface Label {
        EntityType TYPE = EntityType.of("label");
        TextColumn COLOR = TYPE.text("color");
    }

    static JdbcEntityStore on(Database database) {
        String vendor = database.kind().name().toLowerCase(Locale.ROOT);
        Flyway.configure()
                .dataSource(database.dataSource())
                .locations("db/migration", "db/vendor/" + vendor)
                .load()
                .migrate();
        return JdbcEntityStore.of(database.dataSource());
    }
}
