package dev.rowgraph.testkit;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/**
 * Runs weighted scenarios from several users at once, and measures them.
 *
 * <pre>{@code
 * LoadReport report = LoadTest.on(store)
 *         .scenario("browse", 9, (rows, random) -> rows.page(Select.from(Project.TYPE).limit(20)))
 *         .scenario("count", 1, (rows, random) -> rows.count(Select.from(Task.TYPE)))
 *         .users(16)
 *         .duration(Duration.ofSeconds(30))
 *         .run();
 * }</pre>
 *
 * <p>Each user is a thread that picks a scenario by weight, runs it, thinks, and starts again. So a slow system gets
 * fewer requests, as it would from people. Nothing is rolled back. This class is a builder, and not thread-safe.
 *
 * @param <S> what the scenarios work on
 * @since 1.0
 */
public final class LoadTest<S> {
    private static final int MOST_USERS = 10_000;
    private static final Duration LONGEST = Duration.ofDays(7);

    /**
     * One thing that a user does. Whatever it throws counts as an error, and the user goes on.
     *
     * @param <S> what it works on
     */
    @FunctionalInterface
    public interface Scenario<S> {
        /** @param random the user's own */
        void run(S subject, RandomGenerator random) throws Exception;
    }

    private final IntFunction<? extends S> subjects;
    private final boolean ownsSubjects;
    private final Map<String, LoadPlan.Weighted<S>> scenarios = new LinkedHashMap<>();
    private int users = 1;
    private Duration shortestThink = Duration.ZERO;
    private Duration longestThink = Duration.ZERO;
    private Duration warmUp = Duration.ZERO;
    private Duration duration = Duration.ofSeconds(10);
    private Duration grace = Duration.ofSeconds(30);
    private long maxRuns = Long.MAX_VALUE;
    private long seed;
    private Duration interval = Duration.ofSeconds(1);
    private Consumer<LoadReport.Interval> progress = System.out::println;

    private LoadTest(IntFunction<? extends S> subjects, boolean ownsSubjects) {
        this.subjects = subjects;
        this.ownsSubjects = ownsSubjects;
    }

    /** All users share one thread-safe subject, such as an {@code EntityStore}. */
    public static <S> LoadTest<S> on(S subject) {
        requireNonNull(subject, "subject");
        return new LoadTest<>(user -> subject, false);
    }

    /**
     * Each user has a subject of its own, such as an application model. It is made on the user's thread before the clock
     * starts, and closed at the end if it is {@link AutoCloseable}.
     *
     * @param subjects is given the user's number, from 0
     */
    public static <S> LoadTest<S> perUser(IntFunction<? extends S> subjects) {
        return new LoadTest<>(requireNonNull(subjects, "subjects"), true);
    }

    /** Adds a scenario, whose share of the runs is its share of the weights. */
    public LoadTest<S> scenario(String name, int weight, Scenario<? super S> scenario) {
        require(weight > 0, "The weight of '" + name + "' must be positive");
        require(!scenarios.containsKey(name), "There is a scenario '" + name + "' already");
        scenarios.put(name, new LoadPlan.Weighted<>(name, weight, requireNonNull(scenario, "scenario")));
        return this;
    }

    /** From 1, the default, to 10,000. */
    public LoadTest<S> users(int count) {
        require(count >= 1 && count <= MOST_USERS, "The number of users must be from 1 to " + MOST_USERS);
        users = count;
        return this;
    }

    /** A user pauses for a random time in this range after each run; by default not at all. */
    public LoadTest<S> thinkTime(Duration shortest, Duration longest) {
        require(shortest.compareTo(longest) <= 0, "The shortest think time must not exceed the longest");
        shortestThink = checked("think time", shortest, 0);
        longestThink = checked("think time", longest, 0);
        return this;
    }

    /** How long the users run before anything is counted; by default not at all. */
    public LoadTest<S> warmUp(Duration time) {
        warmUp = checked("warm-up", time, 0);
        return this;
    }

    /** How long to measure; 10 seconds by default. */
    public LoadTest<S> duration(Duration time) {
        duration = checked("duration", time, 1);
        return this;
    }

    /** Ends the test early, after this many counted runs of all users together. */
    public LoadTest<S> maxRuns(long runs) {
        require(runs > 0, "The number of runs must be positive");
        maxRuns = runs;
        return this;
    }

    /** How long a run may go on after the end, before it is interrupted and counts as an error; 30 seconds by default. */
    public LoadTest<S> grace(Duration time) {
        grace = checked("grace", time, 0);
        return this;
    }

    /** Seeds the users' random numbers; 0 by default. */
    public LoadTest<S> seed(long other) {
        seed = other;
        return this;
    }

    /** Tells the listener of each interval, on the thread that runs the test. By default each second is printed. */
    public LoadTest<S> progress(Duration every, Consumer<LoadReport.Interval> listener) {
        interval = checked("interval", every, 1);
        progress = requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Runs the test to its end.
     *
     * @throws IllegalStateException if there is no scenario, a subject cannot be made, or the thread is interrupted
     */
    public LoadReport run() {
        if (scenarios.isEmpty()) {
            throw new IllegalStateException("A load test needs at least one scenario");
        }
        LoadPlan<S> plan = new LoadPlan<>(
                subjects,
                ownsSubjects,
                List.copyOf(scenarios.values()),
                users,
                shortestThink,
                longestThink,
                warmUp,
                duration,
                grace,
                maxRuns,
                seed,
                interval,
                progress);
        return new LoadRun<>(plan).run();
    }

    private static Duration checked(String what, Duration time, int fewestMillis) {
        require(
                time.compareTo(Duration.ofMillis(fewestMillis)) >= 0 && time.compareTo(LONGEST) <= 0,
                "The " + what + " must be from " + fewestMillis + " ms to " + LONGEST.toDays() + " days");
        return time;
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
