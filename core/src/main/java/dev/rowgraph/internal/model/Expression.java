package dev.rowgraph.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SQL in which {@code {attribute}} stands for that attribute's column. The texts surround the attributes. */
public record Expression(List<String> texts, List<String> attributes) {
    private static final Pattern STRING_OR_PLACEHOLDER = Pattern.compile("'[^']*+'|\\{([\\p{L}\\p{M}\\p{Nd}_.]++)}");

    public static Expression parse(String sql) {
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
        return new Expression(List.copyOf(texts), List.copyOf(attributes));
    }

    public String render(UnaryOperator<String> columnOfAttribute) {
        StringBuilder sql = new StringBuilder("(").append(texts.get(0));
        for (int i = 0; i < attributes.size(); i++) {
            sql.append(columnOfAttribute.apply(attributes.get(i))).append(texts.get(i + 1));
        }
        return sql.append(')').toString();
    }
}
