package dev.rowgraph.benchmarks;

import dev.rowgraph.benchmarks.growth.GrowthSection;
import dev.rowgraph.benchmarks.http.HttpSection;
import dev.rowgraph.benchmarks.peers.PeerSection;
import dev.rowgraph.benchmarks.soak.SoakSection;
import dev.rowgraph.benchmarks.startup.StartupSection;
import java.io.IOException;
import java.util.List;

/** Runs the sections that the arguments name. docs/performance.md has the command and the options. */
public final class Benchmarks {
    /** In the order in which they run. */
    private static final List<Section> SECTIONS = List.of(
            new PeerSection(),
            new HttpSection(),
            new GrowthSection(),
            new StartupSection(),
            new DiscoverySection(),
            new SoakSection());

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException {
        // H2's server, which one measurement starts, would listen on every interface.
        System.setProperty("h2.bindAddress", "127.0.0.1");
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
            report.save(options.publish());
        }
        // MariaDB's launcher has threads that would keep the JVM alive.
        System.exit(0);
    }
}
