package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ValidationException;
import dev.rowgraph.classes.Planner.Task;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.TypeMismatchDataAccessException;

class MappedClassTest {
    private final Planner planner = new Planner(TestDatabase.H2, Planner.Keys.GENERATED);
    private final JdbcEntityStore store = planner.store;

    @AfterEach
    void close() {
        planner.close();
    }

    @Test
    void relationsLoadOnlyWhenAskedFor() {
        store.insert(Task.TYPE, planner.chain("t", 4, null));
        Select lowest = Planner.named("t4");

        assertThat(store.selectSingle(lowest, TaskBean.class).getParent()).isNull();
        assertThat(ancestors(store.selectSingle(lowest.referenceDepth(1), TaskBean.class)))
                .isEqualTo(1);
        assertThat(ancestors(store.selectSingle(lowest.referenceDepth(2), TaskBean.class)))
                .isEqualTo(2);
        assertThat(ancestors(store.selectSingle(lowest.follow(Task.PARENT), TaskBean.class)))
                .isEqualTo(3);
    }

    private static long ancestors(TaskBean task) {
        return Stream.iterate(task.getParent(), Objects::nonNull, TaskBean::getParent)
                .count();
    }

    @Test
    void anUpdateKeepsAReferenceThatWasNotLoaded() {
        store.insertAll(Task.TYPE, List.of(planner.chain("t", 2, null), planner.task("other", null)));
        TaskBean task = store.selectSingle(Planner.named("t2"), TaskBean.class);

        task.setName("renamed");
        store.update(Task.TYPE, task);
        assertThat(planner.storedParents()).contains("renamed<t1");

        task.setParent(store.selectSingle(Planner.named("other"), TaskBean.class));
        store.update(Task.TYPE, task);
        assertThat(planner.storedParents()).contains("renamed<other");
        assertThat(task.getParentId().longValue()).isEqualTo(task.getParent().getId());

        task.setParent(null);
        task.setParentId(null);
        store.update(Task.TYPE, task);
        assertThat(planner.storedParents()).contains("renamed<");
    }

    @Test
    void aFailedOrRolledBackInsertLeavesTheObjectsAsTheyWere() {
        TaskBean listed = planner.chain("t", 2, null);
        TaskBean root = planner.task("a name that is longer than its column", null);
        root.getChildren().add(listed);

        assertThat(store.tryInsert(Task.TYPE, root).error()).containsInstanceOf(ValidationException.class);
        root.setName("root");
        assertThatThrownBy(() -> store.transaction(() -> {
                    assertThat(store.insert(Task.TYPE, root).getId()).isPositive();
                    throw new IllegalStateException("roll back");
                }))
                .hasMessage("roll back");

        assertThat(List.of(root, listed, listed.getParent()))
                .allMatch(task -> task.getId() == 0 && task.getParentId() == null);
        assertThat(root.getChildren()).containsExactly(listed);
        store.insert(Task.TYPE, root);
        assertThat(planner.storedParents()).containsExactlyInAnyOrder("root<", "t1<", "t2<t1");
    }

    @Test
    void aSetterThatRefusesItsKeyUndoesTheInsert() {
        TaskBean refusing = new TaskBean() {
            @Override
            void setId(long id) {
                throw new IllegalStateException("refused");
            }
        };
        refusing.setName("child");
        TaskBean root = planner.task("root", null);
        root.getChildren().add(refusing);

        store.transaction(() -> {
            assertThatThrownBy(() -> store.insert(Task.TYPE, root)).hasMessage("refused");
        });

        assertThat(root.getId()).isZero();
        assertThat(planner.storedParents()).isEmpty();
    }

    @Test
    void aRecordMayHoldMappedObjects() {
        record Group(Integer id, String name, List<TaskBean> tasksByParent) {}
        TaskBean member = planner.task("member", null);

        Group stored = store.insert(Task.TYPE, new Group(null, "group", List.of(member)));

        assertThat(stored.tasksByParent()).containsExactly(member);
        assertThat(member.getParentId()).isNotNull().isEqualTo(stored.id());
        assertThat(store.selectSingle(Planner.named("group"), Group.class).tasksByParent())
                .extracting(TaskBean::getId)
                .containsExactly(member.getId());
    }

    record Step(Integer id, String name, Step parent) {}

    @Test
    void aChainTenThousandDeepNeedsNoDeepStack() {
        Step lowest = null;
        for (int i = 1; i <= 10_000; i++) {
            lowest = new Step(null, "s" + i, lowest);
        }
        Select chain = Planner.named("s10000").follow(Task.PARENT);

        Step stored = store.insert(Task.TYPE, lowest);

        assertThat(ids(store.selectSingle(chain, Step.class)))
                .hasSize(10_000)
                .doesNotContainNull()
                .isEqualTo(ids(stored));
        assertThat(ancestors(store.selectSingle(chain, TaskBean.class))).isEqualTo(9_999);
    }

    private static List<Integer> ids(Step lowest) {
        return Stream.iterate(lowest, Objects::nonNull, Step::parent)
                .map(Step::id)
                .toList();
    }

    private static ClassMapping.Builder<TaskBean> mapping() {
        return ClassMapping.builder(Task.TYPE, TaskBean.class, TaskBean::new);
    }

    private JdbcEntityStore storeWith(ClassMapping<?>... mappings) {
        JdbcEntityStore.Builder builder =
                JdbcEntityStore.builder(planner.database.dataSource()).domain(store.domain());
        Stream.of(mappings).forEach(builder::mapping);
        return builder.build();
    }

    @Test
    void aMappingThatDoesNotFitFailsWhenTheStoreIsBuilt() {
        assertThatThrownBy(() -> storeWith(mapping()
                        .attribute(Task.TYPE.text("nmae"), TaskBean::getName, TaskBean::setName)
                        .build()))
                .hasMessageContainingAll("TaskBean", "task has no attribute 'nmae'", "Did you mean 'name'?");
        assertThatThrownBy(() -> storeWith(mapping()
                        .toOne(Task.PARENT, Object.class, task -> null, (task, parent) -> {})
                        .build()))
                .hasMessageContainingAll("TaskBean.parent", "no ClassMapping");
        assertThatThrownBy(() -> storeWith(mapping().build(), mapping().build()))
                .hasMessageContaining("two mappings for task");
        assertThatThrownBy(() -> mapping().attribute(Planner.Person.LOGIN, TaskBean::getName, TaskBean::setName))
                .hasMessage("TaskBean is mapped to task, so it cannot hold person.login");
        assertThatThrownBy(() -> mapping()
                        .attribute(Task.NAME, TaskBean::getName, TaskBean::setName)
                        .attribute(Task.NAME, TaskBean::getProject, TaskBean::setProject))
                .hasMessageContaining("task.name is mapped twice");
    }

    @Test
    void aNullForAPrimitiveSetterIsNamed() {
        store.insert(Task.TYPE, planner.task("top", null));
        JdbcEntityStore primitive = storeWith(mapping()
                .attribute(Task.TYPE.column("parentId", Long.class), TaskBean::getId, TaskBean::setId)
                .build());

        assertThatThrownBy(() -> primitive.select(Select.from(Task.TYPE), TaskBean.class))
                .isInstanceOf(TypeMismatchDataAccessException.class)
                .hasMessage("The setter of TaskBean.parentId does not take null");
    }
}
