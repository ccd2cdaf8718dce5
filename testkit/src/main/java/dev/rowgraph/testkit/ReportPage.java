package dev.rowgraph.testkit;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A load report as one HTML page. */
final class ReportPage {
    private ReportPage() {}

    static String of(Measured report) {
        List<List<String>> table = report.table();
        String rows = IntStream.range(0, table.size())
                .mapToObj(i -> "<tr>" + each(i == 0 ? "th" : "td", table.get(i)) + "</tr>\n")
                .collect(joining());
        Chart throughput = new Chart(
                "Runs per second",
                report.timeline(),
                List.of(
                        new Chart.Series("succeeded", "#2f7ed8", LoadReport.Interval::throughput),
                        new Chart.Series(
                                "failed",
                                "#d6403a",
                                interval -> interval.errors() / seconds(report.timeline(), interval))));
        Chart latency = new Chart(
                "Milliseconds per run",
                report.timeline().stream()
                        .filter(interval -> interval.runs() > interval.errors())
                        .toList(),
                List.of(
                        new Chart.Series("median", "#2f7ed8", interval -> Measured.millis(interval.median())),
                        new Chart.Series("99th percentile", "#d98200", interval -> Measured.millis(interval.p99()))));
        String failures =
                report.failures().isEmpty() ? "" : "<h2>Errors</h2>\n<ul>" + each("li", report.failures()) + "</ul>\n";
        return """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <title>Load test</title>
            <style>
            :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
            body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
            table { width: 100%%; border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .3rem .6rem; text-align: right; border-bottom: 1px solid #8884 }
            tr > :first-child { text-align: left }
            tr:last-child { font-weight: 600 }
            h2 { font-size: 1.1rem; margin: 2rem 0 0 }
            li { overflow-wrap: anywhere }
            text { fill: currentColor; font-size: 12px }
            </style>
            </head>
            <body>
            <h1>Load test</h1>
            <p>%s</p>
            <table>
            %s</table>
            %s%s%s</body>
            </html>
            """.formatted(report.summary(), rows, throughput.html(), latency.html(), failures);
    }

    private static double seconds(List<LoadReport.Interval> timeline, LoadReport.Interval interval) {
        int index = Collections.binarySearch(timeline, interval, Comparator.comparing(LoadReport.Interval::end));
        return Math.max(
                1e-9,
                Measured.millis(interval.end()
                                .minus(
                                        index == 0
                                                ? Duration.ZERO
                                                : timeline.get(index - 1).end()))
                        / 1000);
    }

    private static String each(String tag, List<?> items) {
        return items.stream()
                .map(item -> "<" + tag + ">"
                        + item.toString()
                                .replace("&", "&amp;")
                                .replace("<", "&lt;")
                                .replace(">", "&gt;") + "</" + tag + ">")
                .collect(joining());
    }
}
