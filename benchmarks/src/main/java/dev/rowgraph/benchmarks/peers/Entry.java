package dev.rowgraph.benchmarks.peers;

import java.util.List;

/** One library's answers to the workloads. */
public interface Entry {
    /** The ways that an expert in the library would try. All are measured, and the fastest counts. */
    List<Way> ways(Workload workload);
}
