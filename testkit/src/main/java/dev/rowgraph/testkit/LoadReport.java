package dev.rowgraph.testkit;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * What a {@link LoadTest} measured. Its {@code toString()} is a table. Only Rowgraph implements this interface and those
 * within it.
 *
 * @since 1.0
 */
public interface LoadReport {
    int users();

    /** From the end of the warm-up until the last user stopped. */
    Duration elapsed();

    /** All scenarios together. */
    Figures total();

    /** By name, in the order in which they were added. */
    Map<String, Figures> scenarios();

    /** The course of the test. */
    List<Interval> timeline();

    /** The first error of each class in each scenario, with its count; the most frequent comes first. */
    List<Failure> failures();

    /** The bytes of this JVM's heap that were in use after the test and a garbage collection. */
    long heapAfterwards();

    /** Writes one page, which needs no other file, with the figures and charts of throughput and latency. */
    void writeHtml(Path file) throws IOException;

    /** The figures of some runs. */
    interface Figures {
        /** Those that ended, well or not. */
        long runs();

        long errors();

        /** The runs without an error, per second. */
        double throughput();

        /**
         * The time that this share of the runs without an error did not exceed, to within 1%; zero if there were none.
         *
         * @param percent from 0 to 100: 50 is the median, and 100 the slowest
         */
        Duration percentile(double percent);
    }

    /** The runs that ended in one stretch of time. Its {@code toString()} is a line of progress. */
    interface Interval {
        /** When it ended, from the end of the warm-up. */
        Duration end();

        long runs();

        long errors();

        /** The runs without an error, per second. */
        double throughput();

        Duration median();

        Duration p99();
    }

    /** Errors of one class in one scenario. */
    interface Failure {
        String scenario();

        long count();

        Throwable first();
    }
}
