package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates with the day or the month first, with the year first, or with the month's English name; and times of day. */
final class DateSpelling implements Spelling {

    static final List<String> CONVENTIONS = List.of("dmy", "mdy");

    private static final String TIME = "(?:,? +|T|$)(?<time>.*)";
    private static final Pattern YEAR_LAST =
            pattern("(?<a>\\d\\d?)(?:[/-]|\\. ?)(?<b>\\d\\d?)(?:[/-]|\\. ?)(?<y>\\d{4})" + TIME);
    private static final Pattern SHORT_YEAR = pattern("\\d\\d?[-/. ](?:\\d\\d?|[a-z]{3,9})[-/. ]\\d\\d" + TIME);
    private static final List<Pattern> UNAMBIGUOUS = List.of(
            pattern("(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)" + TIME),
            pattern("(?<y>[12]\\d{3})(?<m>\\d\\d)(?<d>\\d\\d)" + TIME),
            pattern("(?:[a-z]+, )?(?<d>\\d\\d?)(?:st|nd|rd|th|\\.)?[- /](?<m>[a-z]{3,9})\\.?,?[- /](?<y>\\d{4})"
                    + TIME),
            pattern("(?:[a-z]+, )?(?<m>[a-z]{3,9})\\.?[- ](?<d>\\d\\d?)(?:st|nd|rd|th)?,?[- ](?<y>\\d{4})" + TIME));
    private static final Pattern CLOCK = pattern(
            "(\\d\\d?)(:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?)[ \u202F]?(?:([ap])\\.?m\\.?)? ?(utc|gmt|z)?([-+][\\d:]+)?");
    private static final int HALF_DAY = 12;

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    @Override
    public String parameter() {
        return ImportOptions.DATE_ORDER;
    }

    @Override
    public List<String> conventions() {
        return CONVENTIONS;
    }

    @Override
    public @Nullable String read(String text, int convention) {
        for (Pattern form : UNAMBIGUOUS) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return iso(parts, parts.group("m"), parts.group("d"));
            }
        }
        Matcher parts = YEAR_LAST.matcher(text);
        return parts.matches()
                ? iso(parts, parts.group(convention == 0 ? "b" : "a"), parts.group(convention == 0 ? "a" : "b"))
                : null;
    }

    /** The countries that write dates with dots put the day first. */
    @Override
    public int presumption(String text) {
        return text.substring(0, 3).contains(".") ? 0 : NEITHER;
    }

    static boolean hasShortYear(String text) {
        return SHORT_YEAR.matcher(text).matches();
    }

    private static @Nullable String iso(Matcher parts, String month, String day) {
        try {
            LocalDate date = LocalDate.of(Integer.parseInt(parts.group("y")), month(month), Integer.parseInt(day));
            return parts.group("time").isEmpty() ? date.toString() : date + "T" + time(parts.group("time"));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : Stream.of(Month.values())
                        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }

    /** A time of day as the API writes it; the text itself if it is none. */
    static String time(String text) {
        Matcher parts = CLOCK.matcher(text);
        if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(1)) > HALF_DAY)) {
            return text;
        }
        int hour = Integer.parseInt(parts.group(1));
        if (parts.group(3) != null) {
            hour = hour % HALF_DAY + (parts.group(3).equalsIgnoreCase("p") ? HALF_DAY : 0);
        }
        return (hour < 10 ? "0" : "")
                + hour
                + parts.group(2).replace(',', '.')
                + requireNonNullElse(parts.group(5), parts.group(4) == null ? "" : "Z");
    }
}
