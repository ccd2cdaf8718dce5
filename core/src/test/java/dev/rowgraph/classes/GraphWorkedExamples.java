package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.ToMany;
import dev.rowgraph.classes.Planner.Keys;
import dev.rowgraph.classes.Planner.Person;
import dev.rowgraph.classes.Planner.Task;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** What the worked examples about graphs expect, whether of entities or of mutable classes. */
@ParameterizedClass(name = "{0}, {1} keys")
@CsvSource({"H2, GENERATED", "H2, COMPOSITE", "POSTGRESQL, GENERATED", "POSTGRESQL, COMPOSITE"})
abstract class GraphWorkedExamples {
    static final List<String> LOGINS = List.of("ann", "bob", "cy");
    static final String ALL_BUT_ONE = "select * from person where login <> ? order by login desc";

    @Parameter(0)
    TestDatabase kind;

    @Parameter(1)
    Keys keys;

    Planner planner;

    @BeforeEach
    void open() {
        planner = new Planner(kind, keys);
    }

    @AfterEach
    void close() {
        planner.close();
    }

    void assertThirteenAreStored() {
        assertThat(planner.storedParents())
                .containsExactlyInAnyOrder(
                        "new< first< a1<first a2<a1 a3<a2 a4<a3 a5<a4 a6<a5 a7<a6 a8<a7 b1<first b2<b1 b3<b2"
                                .split(" ", -1));
    }

    /** Four tasks out of order, of which number 1 is the parent of number 2. */
    static <T> List<T> tasksOf(String login, BiFunction<String, T, T> task) {
        T parent = task.apply(login + 1, null);
        return List.of(task.apply(login + 2, parent), parent, task.apply(login + 4, null), task.apply(login + 3, null));
    }

    static Select secondAndThird(ToMany relation) {
        return Select.from(Person.TYPE)
                .include(
                        relation,
                        tasks -> tasks.orderBy(Task.NAME.ascending())
                                .offset(1)
                                .limit(2)
                                .include(Task.PARENT));
    }

    <T> void assertPages(Stream<List<T>> pages, Function<T, String> name, UnaryOperator<T> parent) {
        Function<T, String> withParent = task ->
                name.apply(task) + "<" + Optional.of(task).map(parent).map(name).orElse("");
        assertThat(planner.storedParents()).hasSize(12).contains("ann2<ann1", "bob2<bob1", "ann1<");
        assertThat(pages.map(page -> page.stream().map(withParent).toList()))
                .containsExactly(List.of("bob2<bob1", "bob3<"), List.of("ann2<ann1", "ann3<"));
    }
}
