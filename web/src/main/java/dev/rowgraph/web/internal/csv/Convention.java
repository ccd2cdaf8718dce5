package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out which of a spelling's two conventions a column follows, from all of its values. */
final class Convention {

    private record Example(long line, String text) {}

    private final Spelling spelling;
    private final @Nullable Example[] onlyUnder = new Example[2];
    private @Nullable Example ambiguous;
    private int presumed;
    private int chosen;

    Convention(Spelling spelling) {
        this.spelling = spelling;
    }

    void observe(String text, long line) {
        String first = spelling.read(text, 0);
        String second = spelling.read(text, 1);
        if (Objects.equals(first, second)) {
            return;
        } else if (first == null || second == null) {
            int only = first == null ? 1 : 0;
            onlyUnder[only] = requireNonNullElse(onlyUnder[only], new Example(line, text));
        } else if (ambiguous == null || (presumed >= 0 && spelling.presumption(text) != presumed)) {
            presumed = ambiguous == null ? spelling.presumption(text) : -1;
            ambiguous = new Example(line, text);
        }
    }

    /** The values decide; where they leave both readings, the request's parameter does. */
    void settle(Parameters parameters, String column, Mistakes mistakes) {
        String asked =
                parameters.choice(spelling.parameter(), spelling.conventions().toArray(String[]::new));
        Example first = onlyUnder[0];
        Example second = onlyUnder[1];
        if (first != null && second != null) {
            Example earlier = first.line() < second.line() ? first : second;
            Example later = earlier == first ? second : first;
            mistakes.add(
                    later.line(),
                    column,
                    "mixed",
                    "has " + Problem.quote(later.text()) + ", which is written the other way than "
                            + Problem.quote(earlier.text()) + " on line " + earlier.line());
        } else if (first != null || second != null) {
            chosen = first != null ? 0 : 1;
        } else if (ambiguous != null) {
            chosen = asked != null ? spelling.conventions().indexOf(asked) : presumed;
            if (chosen < 0) {
                mistakes.add(
                                ambiguous.line(),
                                column,
                                "ambiguous",
                                "has " + Problem.quote(ambiguous.text()) + ", which is " + reading(ambiguous, 0)
                                        + ", or " + reading(ambiguous, 1))
                        .put("parameter", spelling.parameter());
            }
        }
    }

    private String reading(Example example, int convention) {
        return spelling.read(example.text(), convention) + " with " + spelling.parameter() + "="
                + spelling.conventions().get(convention);
    }

    /** The text as the API writes it; the text itself if it is no value under the column's convention. */
    String read(String text) {
        return requireNonNullElse(spelling.read(text, chosen), text);
    }
}
