package dev.rowgraph.internal.dialect.support;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells code from quoted text in SQL that a catalogue returns, so that a word in a string is not taken for a function. */
public enum SqlText {
    STANDARD("'[^']*+'|\"[^\"]*+\""),
    MYSQL("'(?:[^'\\\\]++|\\\\.)*+'|\"[^\"]*+\"|`[^`]*+`"),
    SQLITE("'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\[[^]]*+]|--[^\\n]*+|/\\*.*?\\*/");

    private final Pattern quoted;
    private final Pattern token;

    SqlText(String quoted) {
        this.quoted = Pattern.compile(quoted, Pattern.DOTALL);
        token = Pattern.compile(
                quoted + "|::\\w++|(?<word>[\\w$]++)(?!\\s*\\()|[\\w$]++",
                Pattern.DOTALL | Pattern.UNICODE_CHARACTER_CLASS);
    }

    /** The SQL with a space for each string, quoted name and comment. */
    public String code(String sql) {
        return quoted.matcher(sql).replaceAll(" ");
    }

    /** The default if its code calls one of the functions; otherwise null. */
    public @Nullable String ifCalling(Pattern functions, @Nullable String defaultSql) {
        return defaultSql != null && functions.matcher(code(defaultSql)).find() ? defaultSql : null;
    }

    /** The words and quoted names in the SQL, other than those of functions and casts. */
    public List<String> names(String sql) {
        List<String> names = new ArrayList<>();
        for (Matcher found = token.matcher(sql); found.find(); ) {
            String text = found.group();
            if (found.group("word") != null) {
                names.add(text);
            } else if ("\"`[".indexOf(text.charAt(0)) >= 0) {
                names.add(text.substring(1, text.length() - 1));
            }
        }
        return names;
    }

    /** The SQL with a filler in each string and quoted name, and blanks for comments, so that positions stay as they are. */
    public String masked(String sql) {
        return quoted.matcher(sql)
                .replaceAll(found -> ("-/".indexOf(found.group().charAt(0)) >= 0 ? " " : "_")
                        .repeat(found.group().length()));
    }

    /** What follows the first use of the keyword in the code; null if there is none. */
    public @Nullable String after(String keyword, String sql) {
        return Pattern.compile(quoted.pattern() + "|((?i)\\b" + keyword + "\\b)", Pattern.DOTALL)
                .matcher(sql)
                .results()
                .filter(match -> match.group(1) != null)
                .findFirst()
                .map(match -> sql.substring(match.end()))
                .orElse(null);
    }

    /** The SQL with the replacement for each match of the expression that does not start within quoted text. */
    public String replacing(String regex, String replacement, String sql) {
        return Pattern.compile("(" + regex + ")|" + quoted.pattern(), Pattern.DOTALL)
                .matcher(sql)
                .replaceAll(match -> Matcher.quoteReplacement(match.group(1) != null ? replacement : match.group()));
    }
}
