package dev.rowgraph.testkit;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** One run of a load test: a thread for each user, and the calling thread as the clock. */
final class LoadRun<S> {
    private static final Log LOG = LogFactory.getLog(LoadTest.class);

    private final LoadPlan<S> plan;
    private final Tally tally;
    private final CountDownLatch ready;
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final CountDownLatch finished;
    private final AtomicLong runsLeft;
    private final AtomicReference<@Nullable Throwable> startFailure = new AtomicReference<>();
    private volatile boolean counting;

    public LoadRun(LoadPlan<S> plan) {
        this.plan = plan;
        tally = new Tally(plan.scenarios().stream().map(LoadPlan.Weighted::name).toList());
        ready = new CountDownLatch(plan.users());
        finished = new CountDownLatch(plan.users());
        runsLeft = new AtomicLong(plan.maxRuns());
    }

    public LoadReport run() {
        SplittableRandom seeds = new SplittableRandom(plan.seed());
        List<User> users = IntStream.range(0, plan.users())
                .mapToObj(number -> new User(number, seeds.split()))
                .toList();
        try {
            users.forEach(user -> user.thread.start());
            ready.await();
            if (startFailure.get() != null) {
                throw new IllegalStateException("A user's subject could not be made", startFailure.get());
            }
            return measure(users);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The load test was interrupted", interrupted);
        } finally {
            stopped.countDown();
            started.countDown();
        }
    }

    private LoadReport measure(List<User> users) throws InterruptedException {
        if (!plan.warmUp().isZero()) {
            started.countDown();
            NANOSECONDS.sleep(plan.warmUp().toNanos());
        }
        long start = System.nanoTime();
        counting = true;
        started.countDown();
        long end = plan.duration().toNanos();
        long step = plan.interval().toNanos();
        // Ticks are counted from the start, so that a slow listener does not stretch the test.
        for (long tick = step; tick < end && !finished.await(start + tick - System.nanoTime(), NANOSECONDS); ) {
            long elapsed = System.nanoTime() - start;
            plan.progress().accept(tally.closeInterval(elapsed));
            tick = ((System.nanoTime() - start) / step + 1) * step;
        }
        boolean early = finished.await(start + end - System.nanoTime(), NANOSECONDS);
        stopped.countDown();
        if (!early && !finished.await(plan.grace().toNanos(), NANOSECONDS)) {
            users.forEach(User::abandon);
        }
        plan.progress().accept(tally.closeInterval(System.nanoTime() - start));
        ManagementFactory.getMemoryMXBean().gc();
        return tally.report(
                plan.users(),
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }

    private final class User {
        private final int number;
        private final RandomGenerator random;
        private final Thread thread;

        /** The scenario that is running. Whoever takes it out, the user or the clock, counts it. */
        private final AtomicReference<@Nullable String> running = new AtomicReference<>();

        User(int number, RandomGenerator random) {
            this.number = number;
            this.random = random;
            thread = new Thread(this::live, "load-user-" + number);
            thread.setDaemon(true);
        }

        private void live() {
            S subject;
            try {
                subject = requireNonNull(plan.subjects().apply(number), "subject");
            } catch (Throwable failure) {
                startFailure.compareAndSet(null, failure);
                return;
            } finally {
                ready.countDown();
            }
            try (AutoCloseable owned =
                    plan.ownsSubjects() && subject instanceof AutoCloseable closeable ? closeable : null) {
                started.await();
                boolean more = stopped.getCount() > 0;
                while (more) {
                    more = runOne(subject) && !stopped.await(plan.thinkNanos(random), NANOSECONDS);
                }
            } catch (Exception failure) {
                LOG.warn(thread.getName() + " did not end cleanly", failure);
            } finally {
                finished.countDown();
            }
        }

        /** Says whether the user is to go on. */
        private boolean runOne(S subject) {
            boolean counted = counting;
            long left = counted ? runsLeft.decrementAndGet() : Long.MAX_VALUE;
            if (left < 0) {
                return false;
            }
            LoadPlan.Weighted<S> chosen = plan.pick(random);
            running.set(chosen.name());
            Throwable failure = null;
            long start = System.nanoTime();
            try {
                chosen.scenario().run(subject, random);
            } catch (Throwable thrown) {
                failure = thrown;
            }
            long nanos = System.nanoTime() - start;
            if (running.getAndSet(null) == null) {
                return false;
            } else if (counted) {
                tally.add(chosen.name(), nanos, failure);
            }
            if (left == 0) {
                stopped.countDown();
            }
            return true;
        }

        void abandon() {
            String scenario = running.getAndSet(null);
            if (scenario != null) {
                TimeoutException stuck = new TimeoutException(
                        "Still running " + plan.grace().toMillis() + " ms after the end of the test");
                stuck.setStackTrace(thread.getStackTrace());
                tally.add(scenario, 0, stuck);
                thread.interrupt();
            }
        }
    }
}
