package dev.rowgraph.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SQL in which {@code {attribute}} stands for that attribute's column. The texts surround the attributes. */
public record SqlTemplate(List<String> texts, List<String> attributes) {
    private static final Pattern STRING_OR_PLACEHOLDER = Pattern.compile("'[^']*+'|\\{([\\p{L}\\p{M}\\p{Nd}_.]++)}");

    public static SqlTemplate parse(String sql) {
        List<String> texts = new ArrayList<>();
        List<String> attributes = new ArrayList<>();
        Matcher found = STRING_OR_PLACEHOLDER.matcher(sql);
        int end = 0;
        while (found.find()) {
            if (found.group(1) != null) {
                texts.add(sql.substring(end, found.start()));
                attributes.add(found.group(1));
                end = found.end();
            }
        }
        texts.add(sql.substring(end));
        return new SqlTemplate(List.copyOf(texts), List.copyOf(attributes));
    }

    /** Whether the name stands in the SQL as a word, in any letter case, other than as a function. */
    boolean mentions(String name) {
        Pattern word = Pattern.compile(
                "(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$]|\\s*\\()",
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
        return texts.stream().anyMatch(text -> word.matcher(text).find());
    }
}
