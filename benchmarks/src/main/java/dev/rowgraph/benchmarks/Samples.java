package dev.rowgraph.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One figure for each round of a measurement. */
public record Samples(double[] values) {
    public double median() {
        return quantile(0.5);
    }

    public double quantile(double share) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** Round by round, so that a slow moment of the machine cancels out. */
    public Samples dividedBy(Samples other) {
        return new Samples(IntStream.range(0, values.length)
                .mapToDouble(round -> values[round] / other.values[round])
                .toArray());
    }

    /** The median, and half the distance between the quartiles. */
    public String withSpread() {
        return Table.number(median()) + " ±" + Table.number((quantile(0.75) - quantile(0.25)) / 2);
    }
}
