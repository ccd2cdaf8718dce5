package dev.rowgraph.benchmarks;

/** A group of measurements that can run alone. {@link Benchmarks} lists them. */
public interface Section {
    /** Picks it on the command line. */
    String name();

    /** Measures, and adds its tables to the report. */
    void run(Options options, Report report);
}
