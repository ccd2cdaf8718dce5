package dev.rowgraph.benchmarks.peers;

import dev.rowgraph.benchmarks.Rounds;
import dev.rowgraph.benchmarks.Samples;

/**
 * How one way did on one workload.
 *
 * @param ratio its time as a multiple of the baseline's
 */
record Result(Workload workload, Contender contender, Way way, Rounds.Cost cost, Samples ratio) {}
