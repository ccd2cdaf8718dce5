package dev.rowgraph.web.internal.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file.
 *
 * @param number of the line on which it starts, from 1
 * @param cells null for one that is empty and has no quotes; without quotes, the spaces around it are gone
 * @param allQuoted whether every cell had quotes
 */
record Line(long number, List<@Nullable String> cells, boolean allQuoted) {

    @Nullable
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : null;
    }

    boolean isEmpty() {
        return cells.stream().allMatch(cell -> cell == null || (allQuoted && cell.isEmpty()));
    }

    int length() {
        return cells.stream()
                .mapToInt(cell -> cell == null ? 1 : cell.length() + 1)
                .sum();
    }
}
