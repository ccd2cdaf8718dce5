package dev.rowgraph.testkit;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Counts runs as they end, in memory that does not grow with their number. */
final class Tally {
    private static final int SIGNIFICANT_DIGITS = 2;

    private record Kind(String scenario, Class<?> error) {}

    private static final class Counts {
        final Histogram nanos = new Histogram(SIGNIFICANT_DIGITS);
        long errors;

        Measured.Runs over(long elapsed) {
            return new Measured.Runs(nanos.copy(), errors, elapsed);
        }
    }

    private final Map<String, Counts> scenarios = new LinkedHashMap<>();
    private final Counts total = new Counts();
    private final Map<Kind, Measured.Failed> failures = new LinkedHashMap<>();
    private final List<LoadReport.Interval> timeline = new ArrayList<>();
    private Counts interval = new Counts();
    private long elapsed;

    Tally(List<String> names) {
        names.forEach(name -> scenarios.put(name, new Counts()));
    }

    synchronized void add(String scenario, long nanos, @Nullable Throwable failure) {
        for (Counts counts : List.of(requireNonNull(scenarios.get(scenario)), total, interval)) {
            if (failure == null) {
                counts.nanos.recordValue(nanos);
            } else {
                counts.errors++;
            }
        }
        if (failure != null) {
            failures.merge(
                    new Kind(scenario, failure.getClass()),
                    new Measured.Failed(scenario, 1, failure),
                    (known, next) -> new Measured.Failed(scenario, known.count() + 1, known.first()));
        }
    }

    /** @param end in nanoseconds from the start */
    synchronized LoadReport.Interval closeInterval(long end) {
        Measured.Runs runs = interval.over(end - elapsed);
        LoadReport.Interval closed = new Measured.Stretch(
                Duration.ofNanos(end),
                runs.runs(),
                runs.errors(),
                runs.throughput(),
                runs.percentile(50),
                runs.percentile(99));
        timeline.add(closed);
        interval = new Counts();
        elapsed = end;
        return closed;
    }

    synchronized LoadReport report(int users, long heap) {
        Map<String, LoadReport.Figures> figures = new LinkedHashMap<>();
        scenarios.forEach((name, counts) -> figures.put(name, counts.over(elapsed)));
        return new Measured(
                users,
                Duration.ofNanos(elapsed),
                total.over(elapsed),
                Collections.unmodifiableMap(figures),
                List.copyOf(timeline),
                failures.values().stream()
                        .map(LoadReport.Failure.class::cast)
                        .sorted(Comparator.comparingLong(failure -> -failure.count()))
                        .toList(),
                heap);
    }
}
