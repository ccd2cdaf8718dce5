package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Paged;
import dev.rowgraph.ToMany;
import dev.rowgraph.classes.Planner.Keys;
import dev.rowgraph.classes.Planner.Person;
import dev.rowgraph.classes.Planner.Task;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** The worked examples about graphs, with mutable classes. */
class GraphClassWorkedExamplesTest extends GraphWorkedExamples {

    private TaskBean thirteenTasks() {
        TaskBean first = planner.task("first", null);
        TaskBean inserted = planner.task("new", null);
        inserted.setChildren(List.of(planner.chain("a", 8, first), planner.chain("b", 3, first)));
        return inserted;
    }

    @Test
    void thirteenTasksAreStoredOnceAndKeepTheirParents() {
        TaskBean inserted = thirteenTasks();
        TaskBean lowest = inserted.getChildren().get(0);

        assertThat(planner.store.insert(Task.TYPE, inserted)).isSameAs(inserted);

        assertThirteenAreStored();
        assertThat(inserted.getChildren()).isEmpty();
        assertThat(lowest.getParent().getName()).isEqualTo("a7");
        if (keys == Keys.GENERATED) {
            assertThat(planner.store.selectSingle(Planner.named("a8")).get(Task.ID))
                    .isEqualTo(lowest.getId());
        }
    }

    @Test
    void someOfTheThirteenAreStoredAlready() {
        TaskBean inserted = thirteenTasks();
        TaskBean a6 = inserted.getChildren().get(0).getParent().getParent();
        planner.store.insertAll(Task.TYPE, List.of(a6, inserted.getChildren().get(1)));
        assertThat(planner.storedParents()).hasSize(10);

        planner.store.insert(Task.TYPE, inserted);

        assertThirteenAreStored();
    }

    private List<PersonBean> storeAndReadBack(ToMany relation, BiConsumer<PersonBean, List<TaskBean>> give) {
        List<PersonBean> people = new ArrayList<>();
        for (String login : LOGINS) {
            PersonBean person = new PersonBean();
            person.setOrg("acme");
            person.setLogin(login);
            give.accept(person, tasksOf(login, planner::task));
            people.add(person);
        }
        planner.store.insertAll(Person.TYPE, people);
        return planner.store.select(ALL_BUT_ONE, List.of("cy"), secondAndThird(relation), PersonBean.class);
    }

    @Test
    void assignedTasksThroughAForeignKey() {
        List<PersonBean> people = storeAndReadBack(Person.OWNED, (person, tasks) -> person.setOwned(Paged.of(tasks)));

        assertPages(people.stream().map(person -> person.getOwned().items()), TaskBean::getName, TaskBean::getParent);
        assertThat(people).allMatch(person -> person.getOwned().hasMore() && person.getAssigned() == null);
    }

    @Test
    void assignedTasksThroughAJunction() {
        List<PersonBean> people = storeAndReadBack(Person.ASSIGNED, PersonBean::setAssigned);

        assertPages(people.stream().map(PersonBean::getAssigned), TaskBean::getName, TaskBean::getParent);
    }

    @Test
    void aLoopOfParentsClosesWithOneInstanceForEachRow() {
        TaskBean top = planner.task("top", null);
        top.setParent(planner.chain("t", 2, top));
        TaskBean own = planner.task("own", null);
        own.setParent(own);
        planner.store.insertAll(Task.TYPE, List.of(top, own));

        List<TaskBean> read = planner.store.select(
                Select.from(Task.TYPE)
                        .where(Task.NAME.in("own", "top"))
                        .orderBy(Task.NAME.ascending())
                        .follow(Task.PARENT, Task.CHILDREN),
                TaskBean.class);

        assertThat(read.get(0).getParent()).isSameAs(read.get(0));
        assertThat(read.get(0).getChildren()).containsExactly(read.get(0));
        assertThat(read.get(1).getParent().getName()).isEqualTo("t2");
        assertThat(read.get(1).getParent().getParent().getParent()).isSameAs(read.get(1));
        assertThat(read.get(1).getChildren())
                .containsExactly(read.get(1).getParent().getParent());
    }
}
