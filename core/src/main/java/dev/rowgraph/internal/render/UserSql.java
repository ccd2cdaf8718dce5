package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.sql.Gaps;
import dev.rowgraph.internal.sql.Sql;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Wraps the user's own SQL as a leaf of a statement, so that it can change nothing around it. */
public final class UserSql {
    /** Aliases start with this. A subquery of the user's that declared one would capture the columns that it is given. */
    static final String ALIAS_PREFIX = "rg_t";

    private static final Pattern ALIAS = Pattern.compile("(?i)(?<![\\w$])" + ALIAS_PREFIX + "\\d+(?![\\w$])");

    /** Quoted text and comments, in which nothing counts; then a parameter or a parenthesis, as group 2. */
    private static final Pattern TOKEN = Pattern.compile(
            "'[^']*+'|\"[^\"]*+\"|`[^`]*+`|(\\$\\w*+\\$).*?\\1|--[^\\n]*+|/\\*.*?\\*/|\\?\\?|([?()])", Pattern.DOTALL);

    private UserSql() {}

    /** The line break ends a comment on the last line, which would take the parenthesis and all that follows. */
    static String enclosed(String sql) {
        return "(" + sql + "\n)";
    }

    /** An expression column or an aggregate, with the SQL for each of its placeholders. */
    static String of(SqlTemplate template, List<String> operands) {
        StringBuilder sql = new StringBuilder(template.texts().get(0));
        for (int i = 0; i < operands.size(); i++) {
            sql.append(operands.get(i)).append(template.texts().get(i + 1));
        }
        return enclosed(sql.toString());
    }

    /** For SQL that comes with a select, and so was not checked with the definitions. */
    static void requireLeaf(SqlTemplate sql) {
        String objection = objection(String.join(" ", sql.texts()));
        if (objection != null) {
            throw new InvalidDataAccessApiUsageException(
                    "The SQL " + String.join("?", sql.texts()) + " " + objection + ".");
        }
    }

    /** Why the text cannot be a leaf, as the end of a sentence; null if it can. */
    public static @Nullable String objection(String sql) {
        Matcher alias = ALIAS.matcher(sql);
        if (alias.find()) {
            return "uses the name " + alias.group() + ", which Rowgraph keeps for its own aliases";
        } else if (sql.indexOf(Gaps.MARK) >= 0) {
            return "holds the character U+0000";
        }
        // Databases differ on whether a backslash escapes a quote, so the text is refused only if it fails both ways.
        return closesTooEarly(sql) && closesTooEarly(sql.replaceAll("(?s)\\\\.", ""))
                ? "closes a parenthesis that it has not opened"
                : null;
    }

    private static boolean closesTooEarly(String sql) {
        int depth = 0;
        for (Matcher token = TOKEN.matcher(sql); depth >= 0 && token.find(); ) {
            depth += "(".equals(token.group(2)) ? 1 : ")".equals(token.group(2)) ? -1 : 0;
        }
        return depth < 0;
    }

    /** Writes a named condition, whose SQL may depend on its values. */
    static void writeCondition(Sql sql, Filter.Named named, List<String> columns, List<@Nullable Object> values) {
        String subject = "The condition " + named.name();
        String text;
        try {
            text = named.condition().sql(columns, values);
        } catch (IndexOutOfBoundsException tooFew) {
            throw new BadInputException(subject + " needs more than " + values.size() + " values.", tooFew);
        }
        String objection = objection(withoutColumns(text, columns));
        if (objection != null) {
            throw new InvalidDataAccessApiUsageException(subject + " " + objection + ".");
        }
        long marks = TOKEN.matcher(text)
                .results()
                .filter(token -> "?".equals(token.group(2)))
                .count();
        if (marks != values.size()) {
            throw new BadInputException(
                    subject + " takes " + marks + " values, but was given " + values.size() + ".", null);
        }
        sql.add(enclosed(text));
        values.forEach(value -> sql.parameter(null, value));
    }

    /** The longest goes first, since an expression column holds the SQL of other columns. */
    private static String withoutColumns(String text, List<String> columns) {
        String own = text;
        for (String column : columns.stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList()) {
            own = own.replace(column, " ");
        }
        return own;
    }

    /** A whole statement of the user's, whose values are bound by their class. */
    public static Sql statement(Dialect dialect, String text, List<? extends @Nullable Object> values) {
        Sql sql = dialect.sql().add(text);
        values.forEach(value -> sql.parameter(null, value));
        return sql;
    }
}
