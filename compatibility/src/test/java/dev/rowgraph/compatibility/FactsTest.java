package dev.rowgraph.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Compares pairs of classes as if they were two versions of one. */
class FactsTest {
    public interface Store {
        List<String> find(@Nullable String name);
    }

    public interface WithDefault {
        default List<String> find(@Nullable String name) {
            return List.of();
        }

        default void flush() {}
    }

    public interface Inherited extends Store {}

    public interface WithAbstract extends Store {
        void flush();
    }

    public interface Closeable extends Store, AutoCloseable {}

    public interface OtherGenerics {
        List<Object> find(@Nullable String name);
    }

    public interface Throwing {
        List<String> find(@Nullable String name) throws IOException;
    }

    public interface OtherNullness {
        @Nullable
        List<String> find(String name);
    }

    public enum Two {
        A,
        B
    }

    public enum Three {
        A,
        B,
        C
    }

    public record Point(int x, int y) {}

    public record Swapped(int y, int x) {}

    public static class Open implements Serializable {
        public static final int LIMIT = 1;

        protected void hook() {}
    }

    public static final class Closed {
        public static final int LIMIT = 2;

        private Closed() {}
    }

    @Test
    void allowsDefaultMethodsAndMovesToASupertype() {
        assertThat(breaks(Store.class, WithDefault.class)).isEmpty();
        assertThat(breaks(Store.class, Inherited.class)).isEmpty();
    }

    @Test
    void refusesAnAbstractMethodOnlyWhereUsersImplementTheType() {
        assertThat(breaks(Store.class, WithAbstract.class))
                .containsExactly("new demand on users: X !! has the abstract method flush()");
        assertThat(breaks(Store.class, Closeable.class))
                .containsExactly("new demand on users: X !! has the abstract method close()");
        assertThat(facts(WithAbstract.class, false).breaksOf(facts(Store.class, false)))
                .isEmpty();
    }

    @Test
    void allowsDemandsOfANewSubject() {
        Facts released = new Facts().offer("Old", "exists");
        assertThat(new Facts().offer("Old", "exists").demand("New", "anything").breaksOf(released))
                .isEmpty();
    }

    @Test
    void refusesChangesThatOnlyTheCompilerSees() {
        assertThat(breaks(Store.class, OtherGenerics.class))
                .singleElement()
                .asString()
                .contains("List<String>", "List<Object>");
        assertThat(breaks(Store.class, Throwing.class))
                .singleElement()
                .asString()
                .contains("throws java.io.IOException");
        assertThat(breaks(Store.class, OtherNullness.class))
                .containsExactly(
                        "gone: X#find(String) :: takes null as argument 1",
                        "new demand on users: X#find(String) !! may return null");
    }

    @Test
    void refusesANewConstantAndOtherComponents() {
        assertThat(breaks(Two.class, Three.class)).containsExactly("new demand on users: X !! a switch has to cover C");
        assertThat(breaks(Point.class, Swapped.class))
                .singleElement()
                .asString()
                .contains("(int x, int y)", "(int y, int x)");
    }

    @Test
    void refusesAClassThatOffersLess() {
        assertThat(breaks(Open.class, Closed.class))
                .contains(
                        "gone: X :: can be extended",
                        "gone: X :: is a java.io.Serializable",
                        "gone: X#new() :: public X",
                        "gone: X#hook() :: protected void",
                        "changed: X#LIMIT :: has the value 1, now [has the value 2]");
    }

    private static List<String> breaks(Class<?> released, Class<?> current) {
        return facts(current, true).breaksOf(facts(released, true));
    }

    private static Facts facts(Class<?> type, boolean implementedByUsers) {
        Facts facts = new Facts();
        new Signatures(facts, type, "X").describe(implementedByUsers);
        return Facts.parse(facts.lines().stream()
                .map(line -> line.replace(Signatures.shorten(type.getName()), "X"))
                .toList());
    }
}
