package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers with a decimal point or a decimal comma, and with one kind of separator between groups of digits. */
final class NumberSpelling implements Spelling {

    static final List<String> CONVENTIONS = List.of("point", "comma");

    private static final int LONGEST = 1000;
    private static final String SPACE_OR_APOSTROPHE = thousands("[ \u00A0\u202F\u2009]") + "|" + thousands("['’]");

    /** As in 12,34,567. */
    private static final String INDIAN = "[1-9]\\d?(?:,\\d{2})+,\\d{3}";

    private static final List<Pattern> FORMS =
            List.of(form("\\.", thousands(",") + "|" + INDIAN), form(",", thousands("\\.")));
    private static final Pattern WHOLE = Pattern.compile("[^.]*(\\.0*)?|.*[eE].*");

    private final boolean whole;
    private final boolean commaSeparated;

    /**
     * @param whole whether the column holds only whole numbers
     * @param commaSeparated whether commas separate the file's fields
     */
    NumberSpelling(boolean whole, boolean commaSeparated) {
        this.whole = whole;
        this.commaSeparated = commaSeparated;
    }

    private static String thousands(String separator) {
        return "[1-9]\\d{0,2}(?:" + separator + "\\d{3})+";
    }

    private static Pattern form(String point, String grouped) {
        return Pattern.compile("([-+−]?)(?=" + point + "?\\d)(\\d*|" + grouped + "|" + SPACE_OR_APOSTROPHE + ")(?:"
                + point + "(\\d+))?([eE][-+]?\\d+)?");
    }

    @Override
    public String parameter() {
        return ImportOptions.DECIMAL;
    }

    @Override
    public List<String> conventions() {
        return CONVENTIONS;
    }

    @Override
    public @Nullable String read(String text, int convention) {
        return plain(text, convention);
    }

    /** The number as the API writes it; null if the text is none under this convention. */
    static @Nullable String plain(String text, int convention) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        } else if (text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return text;
        }
        Matcher parts = FORMS.get(convention).matcher(text);
        if (!parts.matches()) {
            return null;
        }
        StringBuilder plain = new StringBuilder(parts.group(1).replace('−', '-'));
        parts.group(2).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
        plain.append(parts.group(3) == null ? "" : "." + parts.group(3)).append(requireNonNullElse(parts.group(4), ""));
        return plain.toString();
    }

    /**
     * Those who write decimal commas seldom separate fields by commas, so there 1.234 has a decimal point. But few
     * would write the whole number one as 1.000.
     */
    @Override
    public int presumption(String text) {
        return commaSeparated && !text.contains(",") && !(whole && text.endsWith(".000")) ? 0 : NEITHER;
    }

    @Override
    public boolean fits(String value) {
        return !whole || WHOLE.matcher(value).matches();
    }
}
