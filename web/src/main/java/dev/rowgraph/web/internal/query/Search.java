package dev.rowgraph.web.internal.query;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Order;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The {@code q} parameter: words that must each occur, in any case, in some column, or match a full text document. */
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
        Map<Boolean, List<Field>> byKind = columns(caller, type).stream()
                .collect(Collectors.partitioningBy(field -> field.sqlType().isFullText()));
        List<Field> texts = requireNonNull(byKind.get(false));
        Condition inTexts = Condition.allOf(words.stream()
                .map(word -> Condition.anyOf(
                        texts.stream().map(field -> occurs(caller, word, field)).toList()))
                .toList());
        return requireNonNull(byKind.get(true)).stream()
                .<Condition>map(field -> new Conditions.Match(field.columnHandle(), Conditions.Matcher.FULL_TEXT, text))
                .reduce(inTexts, Condition::or);
    }

    private static Condition occurs(Caller caller, String word, Field field) {
        return caller.searchIgnoresAccents()
                ? new Conditions.Match(field.columnHandle(), Conditions.Matcher.UNACCENTED, word)
                : new Conditions.Like(
                        field.columnHandle(), new LikePattern("%" + LikePattern.escape(word) + "%"), true);
    }

    /** The best match first; empty if the type has no full text to rank. */
    static List<Order> ranking(Caller caller, TypeModel type, String text) {
        return columns(caller, type).stream()
                .filter(field -> field.sqlType().isFullText() && !text.isBlank())
                .map(field -> new Term.Call(Scalar.RANK, List.of(Term.of(field.handle()), new Term.Literal(text))))
                .map(rank -> ExpressionSpec.of(type.type(), Double.class, rank).descending())
                .toList();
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
