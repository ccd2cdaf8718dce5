package dev.rowgraph.benchmarks;

import java.io.IOException;
import java.util.List;

/** Runs the sections that the arguments name. docs/performance.md has the command and the options. */
public final class Benchmarks {
    /** In the order in which they run. */
    private static final List<Section> SECTIONS = List.of();

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException {
        Options options;
        List<Section> sections;
        try {
            options = Options.parse(arguments);
            sections = options.sections(SECTIONS);
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
            return;
        }
        Report report = new Report();
        for (Section section : sections) {
            section.run(options, report);
        }
        report.save(options.publish());
    }
}
