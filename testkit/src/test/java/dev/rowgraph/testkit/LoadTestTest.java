package dev.rowgraph.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.model.EntityApplicationModel;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.query.Select;
import dev.rowgraph.testkit.Planner.Project;
import dev.rowgraph.testkit.Planner.Task;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class LoadTestTest {
    /** Longer than any test here takes: they end by their number of runs. */
    private static final Duration LONG = Duration.ofMinutes(2);

    private static <S> LoadTest<S> quiet(LoadTest<S> test) {
        return test.duration(LONG).progress(LONG, interval -> {});
    }

    @Test
    void scenariosRunByWeightAndErrorsAreGrouped(@TempDir Path folder) throws Exception {
        AtomicInteger calls = new AtomicInteger();
        LoadReport report = quiet(LoadTest.on(calls))
                .scenario("often", 3, (counter, random) -> counter.incrementAndGet())
                .scenario("<b>", 1, (counter, random) -> {
                    throw random.nextInt(5) == 0 ? new IOException("disk") : new IllegalStateException("<script>&");
                })
                .maxRuns(4000)
                .run();

        assertThat(report.total().runs()).isEqualTo(4000);
        assertThat(report.scenarios().get("often").runs())
                .isEqualTo(calls.get())
                .isBetween(2850L, 3150L);
        assertThat(report.total().errors()).isEqualTo(4000 - calls.get());
        assertThat(report.total().throughput() * report.elapsed().toNanos() / 1e9)
                .isCloseTo(calls.get(), org.assertj.core.data.Offset.offset(1.0));
        assertThat(report.failures())
                .extracting(failure -> failure.first().getMessage())
                .containsExactly("<script>&", "disk");
        assertThat(report.failures().stream()
                        .mapToLong(LoadReport.Failure::count)
                        .sum())
                .isEqualTo(report.total().errors());
        assertThat(report.toString()).contains("1 user,", "4,000", "x in <b>: java.io.IOException: disk");

        report.writeHtml(folder.resolve("new/load.html"));
        Document page = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("new/load.html").toFile());
        assertThat(page.getElementsByTagName("polyline").getLength()).isEqualTo(4);
        assertThat(page.getDocumentElement().getTextContent())
                .contains("<b>", "<script>&")
                .doesNotContain("NaN");
    }

    @Test
    void percentilesComeFromTheRunsThatSucceeded() {
        AtomicInteger calls = new AtomicInteger();
        LoadReport report = quiet(LoadTest.on(calls))
                .scenario("one is slow", 1, (counter, random) -> Thread.sleep(counter.incrementAndGet() == 5 ? 30 : 0))
                .maxRuns(100)
                .run();

        assertThat(report.total().percentile(100))
                .isGreaterThanOrEqualTo(Duration.ofMillis(30))
                .isGreaterThan(report.total().percentile(50));
    }

    @Test
    void usersRunAtOnceEachWithItsOwnSubject() {
        CyclicBarrier together = new CyclicBarrier(4);
        Set<Integer> closed = ConcurrentHashMap.newKeySet();
        record Seat(Thread owner, Runnable onClose) implements AutoCloseable {
            @Override
            public void close() {
                onClose.run();
            }
        }

        LoadReport report = quiet(LoadTest.perUser(user -> new Seat(Thread.currentThread(), () -> closed.add(user))))
                .scenario("meet", 1, (seat, random) -> {
                    assertThat(seat.owner()).isSameAs(Thread.currentThread());
                    together.await(1, TimeUnit.MINUTES);
                })
                .users(4)
                .maxRuns(20)
                .run();

        assertThat(report.failures()).isEmpty();
        assertThat(closed).containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @Test
    void progressComesWhileTheTestRuns() {
        CountDownLatch told = new CountDownLatch(3);
        List<LoadReport.Interval> intervals = new ArrayList<>();

        LoadReport report = quiet(LoadTest.on(told))
                .scenario(
                        "wait for progress",
                        1,
                        (latch, random) ->
                                assertThat(latch.await(1, TimeUnit.MINUTES)).isTrue())
                .progress(Duration.ofMillis(5), interval -> {
                    intervals.add(interval);
                    told.countDown();
                })
                .maxRuns(2)
                .run();

        assertThat(report.failures()).isEmpty();
        assertThat(report.timeline()).isEqualTo(intervals).hasSizeGreaterThan(3);
        assertThat(intervals.stream().mapToLong(LoadReport.Interval::runs).sum())
                .isEqualTo(2);
    }

    @Test
    void theDurationEndsATestEvenWhileUsersThink() {
        LoadReport report = quiet(LoadTest.on(""))
                .scenario("once", 1, (none, random) -> {})
                .users(3)
                .thinkTime(LONG, LONG)
                .duration(Duration.ofMillis(50))
                .run();

        assertThat(report.total().runs()).isLessThanOrEqualTo(3);
        assertThat(report.elapsed()).isBetween(Duration.ofMillis(50), LONG);
    }

    @Test
    void aWarmUpIsNotCountedButARunThatHangsIs() throws Exception {
        CountDownLatch interrupted = new CountDownLatch(1);
        AtomicInteger calls = new AtomicInteger();

        LoadReport report = quiet(LoadTest.on(calls))
                .scenario("hang", 1, (counter, random) -> {
                    try {
                        Thread.sleep(counter.incrementAndGet() < 3 ? 0 : LONG.toMillis());
                    } catch (InterruptedException expected) {
                        interrupted.countDown();
                    }
                })
                .warmUp(Duration.ofMillis(700))
                .duration(Duration.ofMillis(10))
                .grace(Duration.ZERO)
                .run();

        assertThat(report.total().runs()).isOne();
        assertThat(report.failures())
                .singleElement()
                .extracting(LoadReport.Failure::first)
                .isInstanceOf(TimeoutException.class);
        assertThat(interrupted.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void misuseIsRefusedBeforeAnythingRuns() {
        assertThatIllegalStateException().isThrownBy(LoadTest.on("")::run).withMessageContaining("scenario");
        assertThatIllegalArgumentException().isThrownBy(() -> LoadTest.on("").users(0));
        assertThatIllegalArgumentException().isThrownBy(() -> LoadTest.on("").duration(Duration.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> LoadTest.on("").scenario("a", 0, (none, random) -> {}));
        assertThatIllegalStateException()
                .isThrownBy(
                        LoadTest.perUser(List.of("only one")::get).users(2).scenario("a", 1, (none, random) -> {})::run)
                .withCauseInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void storesAndApplicationModelsTakeTheLoad(@TempDir Path folder) throws IOException {
        try (Database database = TestDatabase.H2.create()) {
            JdbcEntityStore store = Planner.on(database);

            LoadReport report = LoadTest.on(store)
                    .scenario(
                            "browse",
                            9,
                            (rows, random) ->
                                    rows.page(Select.from(Project.TYPE).limit(20)))
                    .scenario(
                            "add a task",
                            1,
                            (rows, random) -> RandomRows.of(rows).insert(Task.TYPE))
                    .users(8)
                    .thinkTime(Duration.ZERO, Duration.ofMillis(5))
                    .duration(Duration.ofSeconds(30))
                    .maxRuns(200)
                    .run();
            report.writeHtml(folder.resolve("load.html"));
            assertThat(report.failures()).isEmpty();

            LoadReport models = LoadTest.perUser(user -> EntityApplicationModel.discover(ModelContext.of(store), 1))
                    .scenario(
                            "refresh",
                            1,
                            (application, random) ->
                                    application.model(Project.TYPE).tableModel().refresh())
                    .users(4)
                    .maxRuns(20)
                    .run();
            assertThat(models.failures()).isEmpty();
            assertThat(models.total().runs()).isEqualTo(20);
        }
    }
}
