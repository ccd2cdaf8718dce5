package dev.rowgraph.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** A finished load test. */
record Measured(
        int users,
        Duration elapsed,
        Figures total,
        Map<String, Figures> scenarios,
        List<Interval> timeline,
        List<Failure> failures,
        long heapAfterwards)
        implements LoadReport {

    record Runs(Histogram nanos, long errors, long elapsed) implements Figures {
        @Override
        public long runs() {
            return nanos.getTotalCount() + errors;
        }

        @Override
        public double throughput() {
            return nanos.getTotalCount() * 1e9 / Math.max(1, elapsed);
        }

        @Override
        public Duration percentile(double percent) {
            if (!(percent >= 0 && percent <= 100)) {
                throw new IllegalArgumentException("A percentile must be from 0 to 100, but is " + percent);
            }
            return Duration.ofNanos(nanos.getValueAtPercentile(percent));
        }
    }

    record Stretch(Duration end, long runs, long errors, double throughput, Duration median, Duration p99)
            implements Interval {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%6.1f s %,10.0f runs/s   p50 %8.2f ms   p99 %8.2f ms   %,d errors",
                    millis(end) / 1000,
                    throughput,
                    millis(median),
                    millis(p99),
                    errors);
        }
    }

    record Failed(String scenario, long count, Throwable first) implements Failure {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%,d x in %s: %s", count, scenario, first);
        }
    }

    static double millis(Duration time) {
        return time.toNanos() / 1e6;
    }

    String summary() {
        return String.format(
                Locale.ROOT,
                "%,d %s, %.1f s, %.1f MB of heap afterwards",
                users,
                users == 1 ? "user" : "users",
                millis(elapsed) / 1000,
                heapAfterwards / 1e6);
    }

    /** The header, a row for each scenario, and the total. */
    List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("scenario", "runs", "errors", "runs/s", "p50 ms", "p90 ms", "p99 ms", "max ms"));
        scenarios.forEach((name, figures) -> rows.add(row(name, figures)));
        rows.add(row("all", total));
        return rows;
    }

    private static List<String> row(String name, Figures figures) {
        List<String> cells = new ArrayList<>(List.of(
                name,
                String.format(Locale.ROOT, "%,d", figures.runs()),
                String.format(Locale.ROOT, "%,d", figures.errors()),
                String.format(Locale.ROOT, "%,.1f", figures.throughput())));
        IntStream.of(50, 90, 99, 100)
                .forEach(
                        percent -> cells.add(String.format(Locale.ROOT, "%,.2f", millis(figures.percentile(percent)))));
        return cells;
    }

    @Override
    public void writeHtml(Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Files.writeString(file, ReportPage.of(this));
    }

    @Override
    public String toString() {
        List<List<String>> table = table();
        StringBuilder text = new StringBuilder(summary());
        for (List<String> row : table) {
            for (int i = 0; i < row.size(); i++) {
                int column = i;
                int width = table.stream()
                        .mapToInt(each -> each.get(column).length())
                        .max()
                        .orElseThrow();
                String padding = " ".repeat(width - row.get(i).length());
                text.append(i == 0 ? "\n" + row.get(i) + padding : "  " + padding + row.get(i));
            }
        }
        failures.forEach(failure -> text.append('\n').append(failure));
        return text.toString();
    }
}
