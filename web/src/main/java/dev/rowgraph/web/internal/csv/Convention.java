package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which of a spelling's two conventions a column follows: the one that the request names, or that its values show. */
final class Convention {

    private record Example(long line, String text) {}

    private final Spelling spelling;
    private final boolean requested;

    /** For each convention, the first value that only it can read. */
    private final @Nullable Example[] proof = new Example[2];

    /** A value that the two conventions read differently. */
    private @Nullable Example ambiguous;

    /** The convention that all ambiguous values are usually written in. */
    private int presumed = Spelling.NEITHER;

    /** The only convention under which some ambiguous value fits the column's type. */
    private int fitting = Spelling.NEITHER;

    private int chosen;

    /** @param requested the value of the spelling's parameter, if the request has it */
    Convention(Spelling spelling, @Nullable String requested) {
        this.spelling = spelling;
        this.requested = requested != null;
        chosen = requested == null ? 0 : spelling.conventions().indexOf(requested);
    }

    void observe(String text, long line) {
        if (requested) {
            return;
        }
        String first = spelling.read(text, 0);
        String second = spelling.read(text, 1);
        if (Objects.equals(first, second)) {
            return;
        } else if (first == null || second == null) {
            int only = first == null ? 1 : 0;
            proof[only] = requireNonNullElse(proof[only], new Example(line, text));
            return;
        }
        int presumption = spelling.presumption(text);
        if (presumption == Spelling.NEITHER && spelling.fits(first) != spelling.fits(second)) {
            fitting = spelling.fits(first) ? 0 : 1;
        }
        if (ambiguous == null || (presumed != Spelling.NEITHER && presumption != presumed)) {
            presumed = ambiguous == null ? presumption : Spelling.NEITHER;
            ambiguous = new Example(line, text);
        }
    }

    /**
     * Chooses, once every value has been observed.
     *
     * @param all the conventions of the file's columns. What one of them proves overrules a guess about another.
     */
    void settle(String column, List<Convention> all, FileViolations violations) {
        Example first = proof[0];
        Example second = proof[1];
        if (first != null && second != null) {
            Example earlier = first.line() < second.line() ? first : second;
            Example later = first.line() < second.line() ? second : first;
            violations.add(
                    later.line(),
                    column,
                    "mixed",
                    "has " + ApiException.quote(later.text()) + ", which is written the other way than "
                            + ApiException.quote(earlier.text()) + " on line " + earlier.line());
        } else if (first != null || second != null) {
            chosen = first != null ? 0 : 1;
        } else if (ambiguous != null) {
            int guess = fitting != Spelling.NEITHER ? fitting : presumed;
            if (guess != Spelling.NEITHER && !(isProven(1 - guess, all) && !isProven(guess, all))) {
                chosen = guess;
            } else {
                violations.ask(
                        ambiguous.line(),
                        column,
                        spelling.parameter(),
                        "has " + ApiException.quote(ambiguous.text()) + ", which is " + reading(ambiguous.text(), 0)
                                + ", or " + reading(ambiguous.text(), 1));
            }
        }
    }

    private boolean isProven(int convention, List<Convention> all) {
        return all.stream()
                .anyMatch(other ->
                        other.spelling.parameter().equals(spelling.parameter()) && other.proof[convention] != null);
    }

    private String reading(String text, int convention) {
        return spelling.read(text, convention) + " with " + setting(convention);
    }

    private String setting(int convention) {
        return spelling.parameter() + "=" + spelling.conventions().get(convention);
    }

    /** Whether either convention can read the text. */
    boolean canRead(String text) {
        return spelling.read(text, 0) != null || spelling.read(text, 1) != null;
    }

    /**
     * The text as the API writes it; the text itself if neither convention can read it.
     *
     * @throws BadValueException if only the other convention can
     */
    String read(String text) {
        String plain = spelling.read(text, chosen);
        if (plain == null && spelling.read(text, 1 - chosen) != null) {
            throw new BadValueException("must be written as " + setting(chosen) + " says");
        }
        return requireNonNullElse(plain, text);
    }
}
