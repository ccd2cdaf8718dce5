package dev.rowgraph.web.internal.csv;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file.
 *
 * @param number of the line on which it starts, from 1
 * @param cells null for one that is empty and has no quotes; without quotes, the spaces around it are gone
 * @param quoted the indexes of the cells that had quotes
 * @param spaced whether a space follows a separator, as it follows a comma in a sentence
 */
record Line(long number, List<@Nullable String> cells, BitSet quoted, boolean spaced) {

    @Nullable
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : null;
    }

    /** The cell without spaces around it; empty if there is none. */
    String text(int index) {
        String cell = cell(index);
        return cell == null ? "" : cell.strip();
    }

    /** The cells that hold more than spaces. */
    List<String> filled() {
        return cells.stream()
                .filter(Objects::nonNull)
                .filter(cell -> !cell.isBlank())
                .toList();
    }

    boolean allQuoted() {
        return quoted.cardinality() == cells.size();
    }

    boolean isEmpty() {
        return cells.stream().allMatch(cell -> cell == null || (cell.isEmpty() && allQuoted()));
    }

    int length() {
        return cells.stream()
                .mapToInt(cell -> cell == null ? 1 : cell.length() + 1)
                .sum();
    }
}
