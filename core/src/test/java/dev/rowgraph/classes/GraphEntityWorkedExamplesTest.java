package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.ToMany;
import dev.rowgraph.classes.Planner.Keys;
import dev.rowgraph.classes.Planner.Person;
import dev.rowgraph.classes.Planner.Task;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The same worked examples about graphs, with entities. */
class GraphEntityWorkedExamplesTest extends GraphWorkedExamples {
    private int tasks;

    private Entity task(String name, Entity parent) {
        Entity.Builder task = planner.store.domain().entity(Task.TYPE).with(Task.NAME, name);
        if (keys == Keys.COMPOSITE) {
            task.with(Task.PROJECT, "p" + tasks % 2).with(Task.NUM, tasks++ / 2);
        }
        return (parent == null ? task : task.with(Task.PARENT, parent)).build();
    }

    private Entity thirteenTasks() {
        Entity first = task("first", null);
        Entity inserted = task("new", null);
        inserted.add(Task.CHILDREN, Planner.chain("a", 8, first, this::task));
        inserted.add(Task.CHILDREN, Planner.chain("b", 3, first, this::task));
        return inserted;
    }

    @Test
    void thirteenTasksAreStoredOnceAndKeepTheirParents() {
        Entity inserted = thirteenTasks();
        Entity lowest = inserted.get(Task.CHILDREN).get(0);

        planner.store.insert(inserted);

        assertThirteenAreStored();
        assertThat(inserted.get(Task.CHILDREN)).isEmpty();
        assertThat(lowest.key())
                .isEqualTo(planner.store.selectSingle(Planner.named("a8")).key());
    }

    @Test
    void someOfTheThirteenAreStoredAlready() {
        planner.store.insertAll(someOf(thirteenTasks()));
        assertThat(planner.storedParents()).hasSize(10);
        tasks = 0;
        Entity inserted = thirteenTasks();
        if (keys == Keys.GENERATED) {
            // With no natural key to be found by, the stored tasks are loaded.
            Entity a7 = inserted.get(Task.CHILDREN).get(0).get(Task.PARENT);
            a7.set(Task.PARENT, planner.store.selectSingle(Planner.named("a6")));
            inserted.set(Task.CHILDREN, inserted.get(Task.CHILDREN).subList(0, 1));
        }

        planner.store.insert(inserted);

        assertThirteenAreStored();
    }

    private static List<Entity> someOf(Entity thirteen) {
        List<Entity> lowest = thirteen.get(Task.CHILDREN);
        return List.of(lowest.get(0).get(Task.PARENT).get(Task.PARENT), lowest.get(1));
    }

    @Test
    void assignedTasksThroughAForeignKey() {
        storeAndReadBack(Person.OWNED);
    }

    @Test
    void assignedTasksThroughAJunction() {
        storeAndReadBack(Person.ASSIGNED);
    }

    private void storeAndReadBack(ToMany relation) {
        planner.store.insertAll(LOGINS.stream()
                .map(login -> planner.store
                        .domain()
                        .entity(Person.TYPE)
                        .with(Person.ORG, "acme")
                        .with(Person.LOGIN, login)
                        .with(relation, tasksOf(login, this::task))
                        .build())
                .toList());

        List<Entity> people = planner.store.select(ALL_BUT_ONE, List.of("cy"), secondAndThird(relation));

        assertPages(
                people.stream().map(person -> person.get(relation)),
                task -> task.get(Task.NAME),
                task -> task.get(Task.PARENT));
        assertThat(people).allMatch(person -> person.page(relation).hasMore());
    }
}
