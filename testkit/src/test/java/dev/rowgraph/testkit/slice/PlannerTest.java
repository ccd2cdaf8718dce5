package dev.rowgraph.testkit.slice;

import static dev.rowgraph.testkit.StatementAssertions.assertAtMostStatements;
import static dev.rowgraph.testkit.StatementAssertions.assertStatements;
import static dev.rowgraph.testkit.StatementAssertions.statementsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testkit.DomainTester;
import dev.rowgraph.testkit.Planner.Label;
import dev.rowgraph.testkit.Planner.Project;
import dev.rowgraph.testkit.Planner.Task;
import dev.rowgraph.testkit.RandomRows;
import dev.rowgraph.testkit.RowgraphTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

@RowgraphTest(properties = "spring.flyway.locations=classpath:db/migration,classpath:db/vendor/{vendor}")
class PlannerTest {
    @Autowired
    JdbcEntityStore store;

    @TestFactory
    Stream<DynamicTest> everyType() {
        return DomainTester.of(store).with(Label.COLOR, "#aabbcc").tests();
    }

    @Test
    void theSliceKeepsWhatShapesTheStoreAndNothingElse(@Autowired ApplicationContext context) {
        assertThat(store.domain().type(Project.TYPE).attribute(Project.VERSION).automatic())
                .isTrue();
        assertThat(context.getBeanNamesForType(Components.Audit.class)).hasSize(1);
        assertThat(context.getBeanNamesForType(Components.Mail.class)).isEmpty();
        assertThat(context.getBeanNamesForType(Components.Mailer.class)).isEmpty();
    }

    @RepeatedTest(2)
    void eachTestIsRolledBack() {
        Entity task = RandomRows.of(store).with(Task.TITLE, "Sweep").insert(Task.TYPE);

        assertThat(store.selectSingle(Select.from(Task.TYPE).where(Task.TITLE.equalTo("Sweep")))
                        .key())
                .isEqualTo(task.key());
    }

    @Test
    void aDomainTestUndoesOnlyItsOwnRows() {
        Entity project = RandomRows.of(store).insert(Project.TYPE);
        long projects = store.count(Select.from(Project.TYPE));

        DomainTester.of(store).test(Task.TYPE);
        DomainTester.of(store).with(Task.PROJECT, project).test(Task.TYPE);

        assertThat(store.count(Select.from(Project.TYPE))).isEqualTo(projects);
        assertThat(store.find(project.key())).isPresent();
    }

    @Test
    void statementsAreCounted() {
        List<Entity> projects =
                assertStatements(2, () -> store.select(Select.from(Project.TYPE).include(Project.TASKS)));
        Runnable oneByOne = () -> projects.forEach(project -> store.find(project.key()));

        assertThat(assertAtMostStatements(2, () -> store.count(Select.from(Project.TYPE))))
                .isEqualTo(projects.size());
        assertThat(statementsOf(() -> assertAtMostStatements(projects.size(), oneByOne)))
                .hasSameSizeAs(projects);
        assertThatThrownBy(() -> assertAtMostStatements(1, oneByOne))
                .hasMessageStartingWith(
                        "Expected at most 1 statement, but counted %d\n  %<d x select", projects.size());
        assertThatThrownBy(() -> assertStatements(1, oneByOne)).isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> assertStatements(99, oneByOne)).isInstanceOf(AssertionError.class);
    }
}
