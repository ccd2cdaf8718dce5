package dev.rowgraph.internal.dialect.support;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells code from quoted text in SQL that a catalogue returns, so that a word in a string is not taken for a function. */
public enum SqlText {
    STANDARD("'[^']*+'|\"[^\"]*+\""),
    MYSQL("'(?:[^'\\\\]++|\\\\.)*+'|\"[^\"]*+\"|`[^`]*+`"),
    SQLITE("'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\[[^]]*+]|--[^\\n]*+|/\\*.*?\\*/");

    private final Pattern quoted;

    SqlText(String quoted) {
        this.quoted = Pattern.compile(quoted, Pattern.DOTALL);
    }

    /** The SQL with a space for each string, quoted name and comment. */
    public String code(String sql) {
        return quoted.matcher(sql).replaceAll(" ");
    }

    /** The default if its code calls one of the functions; otherwise null. */
    public @Nullable String ifCalling(Pattern functions, @Nullable String defaultSql) {
        return defaultSql != null && functions.matcher(code(defaultSql)).find() ? defaultSql : null;
    }
}
