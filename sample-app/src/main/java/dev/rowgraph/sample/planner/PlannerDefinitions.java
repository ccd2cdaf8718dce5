package dev.rowgraph.sample.planner;

import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.EntityDefinition;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

/** What the database cannot know about the planner. Everything else is discovered. */
@Configuration(proxyBeanMethods = false)
@Profile("demo")
class PlannerDefinitions {

    @Bean
    EntityDefinition member() {
        EntityType member = EntityType.of("member");
        TextColumn name = member.text("name");
        return member.define()
                .embedded(member.column("address", Address.class))
                .column(member.column("role", Role.class))
                .column(name, ColumnOptions::searchable)
                .column(member.text("email"), ColumnOptions::searchable)
                .label(row -> String.valueOf(row.get(name)))
                .build();
    }

    @Bean
    EntityDefinition project() {
        EntityType project = EntityType.of("project");
        return project.define()
                .column(project.column("version", Integer.class), ColumnOptions::version)
                .build();
    }

    @Bean
    EntityDefinition task() {
        EntityType task = EntityType.of("task");
        return task.define()
                .column(task.text("title"), ColumnOptions::searchable)
                .column(task.column("createdAt", OffsetDateTime.class), ColumnOptions::readOnly)
                .foreignKey(
                        task.toOne("parent"),
                        List.of(task.column("parentId", UUID.class)),
                        key -> key.inverse(task.toMany("subtasks")))
                .orderBy(task.column("createdAt", OffsetDateTime.class).ascending())
                .build();
    }

    @Bean
    EntityDefinition projectProgress() {
        EntityType progress = EntityType.of("project_progress");
        return progress.define()
                .primaryKey(progress.column("projectId", Integer.class))
                .build();
    }
}
