package dev.rowgraph.internal.model;

import dev.rowgraph.internal.Spi;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a user probably meant. */
@Spi
public final class Suggestions {
    /** Longer input is no slip of the finger, and would make the comparison slow. */
    private static final int LONGEST_COMPARED = 200;

    private Suggestions() {}

    /** A sentence that offers the nearest name, with a leading space; empty if there are no names. */
    public static String hint(String wrong, Collection<String> names) {
        String wanted = simplified(wrong.substring(0, Math.min(wrong.length(), LONGEST_COMPARED)));
        return names.stream()
                .min(Comparator.comparingInt(name -> distance(wanted, simplified(name))))
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
    }

    private static String simplified(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Edits between two texts, where swapping neighbours counts as one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
