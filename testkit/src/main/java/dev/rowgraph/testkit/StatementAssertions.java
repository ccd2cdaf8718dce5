package dev.rowgraph.testkit;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.jdbc.StatementTap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds code to a number of SQL statements, so that a query for each row cannot creep in.
 *
 * <pre>{@code
 * List<Entity> projects = assertStatements(2, () -> store.select(Select.from(Project.TYPE).include(Project.TASKS)));
 * }</pre>
 *
 * <p>It counts what any {@code JdbcEntityStore} sends on the calling thread. A JDBC batch is one statement. Transaction
 * control, and SQL that does not go through a store, do not count.
 *
 * @since 1.0
 */
public final class StatementAssertions {
    private static final int MOST_LISTED = 30;

    private StatementAssertions() {}

    /** The SQL that the work sends, in order and without values. */
    public static List<String> statementsOf(Runnable work) {
        return StatementTap.during(work);
    }

    /** Fails, listing the statements, unless the work sends exactly this many. */
    public static void assertStatements(int expected, Runnable work) {
        List<String> sent = statementsOf(work);
        if (sent.size() != expected) {
            throw failure("", expected, sent);
        }
    }

    /** As {@link #assertStatements(int, Runnable)}, and returns the work's result. */
    public static <T extends @Nullable Object> T assertStatements(int expected, Supplier<T> work) {
        return resultOf(work, run -> assertStatements(expected, run));
    }

    /** Fails, listing the statements, if the work sends more than this many. */
    public static void assertAtMostStatements(int most, Runnable work) {
        List<String> sent = statementsOf(work);
        if (sent.size() > most) {
            throw failure("at most ", most, sent);
        }
    }

    /** As {@link #assertAtMostStatements(int, Runnable)}, and returns the work's result. */
    public static <T extends @Nullable Object> T assertAtMostStatements(int most, Supplier<T> work) {
        return resultOf(work, run -> assertAtMostStatements(most, run));
    }

    private static <T extends @Nullable Object> T resultOf(Supplier<T> work, Consumer<Runnable> assertion) {
        List<T> result = new ArrayList<>(1);
        assertion.accept(() -> result.add(work.get()));
        return result.get(0);
    }

    private static AssertionError failure(String bound, int expected, List<String> sent) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        sent.forEach(sql -> counts.merge(sql, 1, Integer::sum));
        return new AssertionError("Expected " + bound + expected + (expected == 1 ? " statement" : " statements")
                + ", but counted " + sent.size()
                + counts.entrySet().stream()
                        .limit(MOST_LISTED)
                        .map(each -> "\n  " + each.getValue() + " x " + each.getKey())
                        .collect(joining())
                + (counts.size() > MOST_LISTED ? "\n  ..." : ""));
    }
}
