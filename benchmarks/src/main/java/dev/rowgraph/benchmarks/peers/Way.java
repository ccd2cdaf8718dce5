package dev.rowgraph.benchmarks.peers;

import java.util.function.Supplier;

/**
 * One way to do a workload.
 *
 * @param handWritten whether it is SQL or HQL that stands in for a feature that the library lacks
 * @param call gives objects with the properties of the workload's shape; an insert may give just the tracks' keys
 */
public record Way(String how, boolean handWritten, Supplier<?> call) {
    public static Way of(String how, Supplier<?> call) {
        return new Way(how, false, call);
    }

    public static Way handWritten(String how, Supplier<?> call) {
        return new Way(how, true, call);
    }
}
