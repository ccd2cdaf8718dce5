package dev.rowgraph.web.internal.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which people write one kind of value. There are two conventions, numbered 0 and 1, which can disagree
 * about a text: day or month first, decimal point or comma.
 */
interface Spelling {

    /** In place of a convention's number. */
    int NEITHER = -1;

    /** The parameter that chooses between the conventions. */
    String parameter();

    /** The parameter's two values. */
    List<String> conventions();

    /** The text as the API writes it, under this convention; null if it is no value there. */
    @Nullable
    String read(String text, int convention);

    /** The convention that a text which both can read is almost always written in, or {@link #NEITHER}. */
    int presumption(String text);

    /** Whether the column's type can hold a value that {@link #read} gave. */
    default boolean fits(String value) {
        return true;
    }
}
