package dev.rowgraph.web.internal.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways in which people write one kind of value. There are two conventions, which can disagree about a text. */
interface Spelling {

    /** The parameter that chooses between the conventions. */
    String parameter();

    /** The parameter's two values. */
    List<String> conventions();

    /** The text as the API writes it, under the convention at this index; null if it is no value there. */
    @Nullable
    String read(String text, int convention);

    /** The convention to assume for a text that both can read; -1 if it takes asking. */
    int presumption(String text);
}
