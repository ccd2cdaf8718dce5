package dev.rowgraph.web.internal.csv;

import java.util.Arrays;

/** The sums of the columns over some lines, under both conventions, since the file's own is not known yet. */
final class Sums {

    private static final double RELATIVE_ERROR = 1e-11;

    private final double[][] sums;
    private int rows;

    Sums(int columns) {
        sums = new double[2][columns];
    }

    /** Adds a line to each of these sums. */
    static void add(Line line, Outline outline, Sums... all) {
        outline.amounts().stream().forEach(column -> {
            for (int convention = 0; convention < 2; convention++) {
                String plain = NumberSpelling.plain(line.text(column), convention);
                double amount = plain == null ? 0 : Double.parseDouble(plain);
                for (Sums each : all) {
                    each.sums[convention][column] += amount;
                }
            }
        });
        for (Sums each : all) {
            each.rows++;
        }
    }

    int rows() {
        return rows;
    }

    void clear() {
        Arrays.fill(sums[0], 0);
        Arrays.fill(sums[1], 0);
        rows = 0;
    }

    /** Whether the cell is its column's sum. A spreadsheet adds exact values and saves rounded ones, so nearly will do. */
    boolean match(Line line, int column) {
        for (int convention = 0; convention < 2; convention++) {
            String plain = NumberSpelling.plain(line.text(column), convention);
            double sum = sums[convention][column];
            if (plain != null && sum != 0) {
                int point = plain.indexOf('.');
                double rounding = point < 0 ? 0 : Math.sqrt(rows) * Math.pow(10, point + 1 - plain.length());
                if (Math.abs(Double.parseDouble(plain) - sum) <= rounding + Math.abs(sum) * RELATIVE_ERROR) {
                    return true;
                }
            }
        }
        return false;
    }
}
