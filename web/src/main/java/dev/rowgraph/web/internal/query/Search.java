package dev.rowgraph.web.internal.query;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.List;
import java.util.regex.Pattern;

/** The {@code q} parameter: words that must each occur, in any case, in some column. */
final class Search {
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");

    private Search() {}

    static Condition parse(Caller caller, TypeModel type, String text, String where) {
        caller.limits().check(Limit.MAX_FILTER_LENGTH, text.length(), "The length of " + where);
        List<String> words = SPACE.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        caller.limits().check(Limit.MAX_SEARCH_WORDS, words.size(), "The number of words in " + where);
        List<Field> columns = columns(caller, type);
        return Condition.allOf(words.stream()
                .map(word -> new LikePattern("%" + LikePattern.escape(word) + "%"))
                .map(pattern -> Condition.anyOf(columns.stream()
                        .map(field -> new Conditions.Like(field.columnHandle(), pattern, true))
                        .toList()))
                .toList());
    }

    /** The searchable columns that the caller sees, or else the text columns. */
    private static List<Field> columns(Caller caller, TypeModel type) {
        List<Field> visible = caller.schema().fields(type).stream()
                .filter(Field::isSelectable)
                .toList();
        List<Field> declared = visible.stream().filter(Field::searchable).toList();
        return !declared.isEmpty()
                ? declared
                : visible.stream().filter(Field::isPlainText).toList();
    }
}
