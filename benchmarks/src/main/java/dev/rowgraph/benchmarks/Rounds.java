package dev.rowgraph.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Times tasks in short turns, in a new order each round, so that all of them meet the same noise. */
public final class Rounds {
    private static final long TURN_NANOS = 20_000_000;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Keeps the compiler from dropping work whose result nobody reads. */
    @SuppressWarnings("UnusedVariable")
    private static volatile @Nullable Object sink;

    /**
     * What to time.
     *
     * @param tidy runs after each turn, and is not timed
     */
    public record Task(Supplier<?> call, Runnable tidy) {
        public Task(Supplier<?> call) {
            this(call, () -> {});
        }
    }

    /**
     * What one call costs.
     *
     * @param nanos the mean time in each round
     * @param bytes the mean allocation of the calling thread
     */
    public record Cost(Samples nanos, double bytes) {}

    private Rounds() {}

    /** The costs, in the order of the tasks, after a warm-up of at most twice as long. */
    public static List<Cost> measure(List<Task> tasks, Duration time) {
        return measure(tasks, time.multipliedBy(2), time);
    }

    public static List<Cost> measure(List<Task> tasks, Duration longestWarmUp, Duration time) {
        warmUp(tasks, longestWarmUp);
        return trial(tasks, time);
    }

    /** Runs until the compiler has little left to do. */
    private static void warmUp(List<Task> tasks, Duration longest) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        Duration step = longest.dividedBy(12);
        long end = System.nanoTime() + longest.toNanos();
        int quietSteps = 0;
        while (quietSteps < 2 && System.nanoTime() < end) {
            long before = compiler.getTotalCompilationTime();
            trial(tasks, step);
            quietSteps = compiler.getTotalCompilationTime() - before < step.toMillis() / 8 ? quietSteps + 1 : 0;
        }
    }

    /** The costs without a warm-up. */
    public static List<Cost> trial(List<Task> tasks, Duration time) {
        List<Meter> meters = tasks.stream().map(Meter::new).toList();
        List<Meter> order = new ArrayList<>(meters);
        Random random = new Random(1);
        long end = System.nanoTime() + time.toNanos();
        do {
            Collections.shuffle(order, random);
            order.forEach(Meter::turn);
        } while (System.nanoTime() < end);
        return meters.stream().map(Meter::cost).toList();
    }

    private static final class Meter {
        private final Task task;
        private final DoubleStream.Builder nanos = DoubleStream.builder();
        private long bytes;
        private long calls;

        Meter(Task task) {
            this.task = task;
        }

        void turn() {
            long allocated = THREADS.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            long spent;
            int count = 0;
            do {
                sink = task.call().get();
                count++;
                spent = System.nanoTime() - start;
            } while (spent < TURN_NANOS);
            bytes += THREADS.getCurrentThreadAllocatedBytes() - allocated;
            calls += count;
            nanos.add((double) spent / count);
            sink = null;
            task.tidy().run();
        }

        Cost cost() {
            return new Cost(new Samples(nanos.build().toArray()), (double) bytes / calls);
        }
    }
}
