package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers with a decimal point or a decimal comma, and with separators between the thousands. */
final class NumberSpelling implements Spelling {

    static final String PARAMETER = "decimal";
    static final List<String> CONVENTIONS = List.of("point", "comma");

    private static final int LONGEST = 1000;
    private static final List<Pattern> FORMS = List.of(form("\\.", ","), form(",", "\\."));
    private static final Pattern WHOLE = Pattern.compile("[^.]*(\\.0*)?|.*[eE].*");

    private final boolean whole;
    private final boolean commaSeparated;

    NumberSpelling(boolean whole, boolean commaSeparated) {
        this.whole = whole;
        this.commaSeparated = commaSeparated;
    }

    /** Groups of two are Indian. */
    private static Pattern form(String point, String thousands) {
        String mark = "[" + thousands + " \u00A0\u202F\u2009'’]";
        String grouped = "[1-9]\\d{0,2}(?:" + mark + "\\d{3})+|[1-9]\\d?(?:,\\d{2})+" + thousands + "\\d{3}";
        return Pattern.compile("([-+−]?)(\\d*|" + grouped + ")(?:" + point + "(\\d+))?([eE][-+]?\\d+)?");
    }

    @Override
    public String parameter() {
        return PARAMETER;
    }

    @Override
    public List<String> conventions() {
        return CONVENTIONS;
    }

    @Override
    public @Nullable String read(String text, int convention) {
        if (text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return text;
        }
        Matcher parts = FORMS.get(convention).matcher(text);
        // Where commas separate the fields, 1.234 is never a thousand.
        if (text.length() > LONGEST
                || !parts.matches()
                || (convention == 1
                        && whole
                        && commaSeparated
                        && !text.contains(",")
                        && text.indexOf('.') == text.lastIndexOf('.'))) {
            return null;
        }
        StringBuilder plain = new StringBuilder(parts.group(1).replace('−', '-'));
        parts.group(2).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
        plain.append(parts.group(3) == null ? "" : "." + parts.group(3)).append(requireNonNullElse(parts.group(4), ""));
        return whole && !WHOLE.matcher(plain).matches() ? null : plain.toString();
    }

    /** A file with decimal commas does not separate its fields by commas too, unless it shows such a number. */
    @Override
    public int presumption(String text) {
        return commaSeparated && !text.contains(",") ? 0 : -1;
    }
}
