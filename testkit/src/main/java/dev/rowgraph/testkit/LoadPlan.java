package dev.rowgraph.testkit;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** The settings of one load test. */
record LoadPlan<S>(
        IntFunction<? extends S> subjects,
        boolean ownsSubjects,
        List<Weighted<S>> scenarios,
        int users,
        Duration shortestThink,
        Duration longestThink,
        Duration warmUp,
        Duration duration,
        Duration grace,
        long maxRuns,
        long seed,
        Duration interval,
        Consumer<LoadReport.Interval> progress) {

    public record Weighted<S>(String name, int weight, LoadTest.Scenario<? super S> scenario) {}

    Weighted<S> pick(RandomGenerator random) {
        long left =
                random.nextLong(scenarios.stream().mapToLong(Weighted::weight).sum());
        int index = 0;
        while ((left -= scenarios.get(index).weight()) >= 0) {
            index++;
        }
        return scenarios.get(index);
    }

    long thinkNanos(RandomGenerator random) {
        return random.nextLong(shortestThink.toNanos(), longestThink.toNanos() + 1);
    }
}
