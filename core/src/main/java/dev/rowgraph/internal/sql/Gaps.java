package dev.rowgraph.internal.sql;

import java.util.ArrayList;
import java.util.List;

/**
 * The parts of a statement that depend on its values. A dialect may spell a comparison differently for each value, so
 * prepared text holds a mark in its place, and {@link Sql} fills that in each time the statement is written.
 */
public final class Gaps {
    /** A mark is a gap's number between two of these. No database allows the character in SQL. */
    public static final char MARK = '\0';

    /** Writes one such part. */
    @FunctionalInterface
    public interface Gap {
        void fill(Sql sql, List<Object> values);
    }

    private final List<Gap> gaps = new ArrayList<>();

    /** The text that stands for the gap. It may be repeated, and be a part of any other text. */
    public String mark(Gap gap) {
        gaps.add(gap);
        return MARK + Integer.toString(gaps.size() - 1) + MARK;
    }

    Gap get(int number) {
        return gaps.get(number);
    }
}
