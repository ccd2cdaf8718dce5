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

    /** What writes the text with each of its gaps filled in. Keeping it saves searching the text again. */
    public Gap parse(String text) {
        List<Gap> parts = new ArrayList<>();
        for (int done = 0; done < text.length(); ) {
            boolean marked = text.charAt(done) == MARK;
            int next = text.indexOf(MARK, done + 1);
            String part = text.substring(marked ? done + 1 : done, next < 0 ? text.length() : next);
            parts.add(marked ? gaps.get(Integer.parseInt(part)) : (sql, values) -> sql.add(part));
            done += part.length() + (marked ? 2 : 0);
        }
        return parts.size() == 1 ? parts.get(0) : (sql, values) -> parts.forEach(part -> part.fill(sql, values));
    }
}
