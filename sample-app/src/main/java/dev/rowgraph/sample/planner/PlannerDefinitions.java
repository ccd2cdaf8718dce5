package dev.rowgraph.sample.planner;

import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.sample.planner.db.Member;
import dev.rowgraph.sample.planner.db.Project;
import dev.rowgraph.sample.planner.db.ProjectProgress;
import dev.rowgraph.sample.planner.db.Task;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

/** What the database cannot know about the planner. Everything else is discovered. */
@Configuration(proxyBeanMethods = false)
@Profile("demo")
class PlannerDefinitions {

    @Bean
    EntityDefinition member() {
        return Member.TYPE
                .define()
                .embedded(Member.TYPE.column("address", Address.class))
                .column(Member.TYPE.column("role", Role.class))
                .column(Member.NAME, ColumnOptions::searchable)
                .column(Member.EMAIL, ColumnOptions::searchable)
                .label(row -> String.valueOf(row.get(Member.NAME)))
                .build();
    }

    @Bean
    EntityDefinition project() {
        return Project.TYPE
                .define()
                .column(Project.VERSION, ColumnOptions::version)
                .build();
    }

    @Bean
    EntityDefinition task() {
        return Task.TYPE
                .define()
                .column(Task.TITLE, ColumnOptions::searchable)
                .column(Task.CREATED_AT, created -> created.updatable(false))
                .foreignKey(Task.PARENT, List.of(Task.PARENT_ID), key -> key.inverse(Task.TYPE.toMany("subtasks")))
                .orderBy(Task.CREATED_AT.ascending())
                .build();
    }

    @Bean
    EntityDefinition projectProgress() {
        return ProjectProgress.TYPE
                .define()
                .primaryKey(ProjectProgress.PROJECT_ID)
                .build();
    }
}
