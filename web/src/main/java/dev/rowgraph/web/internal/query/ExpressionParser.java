package dev.rowgraph.web.internal.query;

import dev.rowgraph.Relation;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the named expressions of a {@code compute} parameter, such as {@code spent:sum(invoices.total),n:count()}. */
final class ExpressionParser {

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]{0,199}+");
    private static final Pattern PATH = Pattern.compile("[\\p{L}\\p{M}\\p{N}_][\\p{L}\\p{M}\\p{N}_.]*+");
    private static final Pattern NUMBER = Pattern.compile("[0-9]++(?:\\.[0-9]++)?+(?![\\p{L}_.])");

    /** The functions that say what kind of value a json member is to be read as. */
    private static final Map<String, ValueType> JSON_KINDS =
            Map.of("number", ValueType.DECIMAL, "text", ValueType.TEXT);

    private static final Map<String, Scalar> SCALARS = Stream.of(Scalar.values())
            .filter(function -> !function.isOperator() && function != Scalar.RANK)
            .collect(Collectors.toMap(Scalar::symbol, function -> function));
    private static final Map<String, Aggregation> AGGREGATIONS =
            Stream.of(Aggregation.values()).collect(Collectors.toMap(Aggregation::symbol, function -> function));

    private final Caller caller;
    private final String text;
    private final String where;
    private int at;
    private int start;
    private int nesting;

    private ExpressionParser(Caller caller, String text, String where) {
        this.caller = caller;
        this.text = text;
        this.where = where;
    }

    /** @param where the parameter that holds the text */
    static void define(ComputedValues values, String text, String where) {
        if (!text.isBlank()) {
            new ExpressionParser(values.caller, text, where).definitions(values);
        }
    }

    private void definitions(ComputedValues values) {
        do {
            String name = take(NAME);
            if (name == null || !skip(':')) {
                throw expected("a name and a colon, as in total:price*quantity");
            }
            values.define(name, where, () -> {
                start = at;
                Term term = sum(values);
                values.spend((long) at - start, 0, where);
                return term;
            });
        } while (skip(','));
        if (next() != 0 || at < text.length()) {
            throw expected("an operator, a comma or the end");
        }
    }

    private Term sum(ComputedValues values) {
        caller.limits().check(Limit.MAX_EXPRESSION_NESTING, ++nesting, "The nesting of an expression in " + where);
        Term sum = product(values);
        while (true) {
            if (skip('-')) {
                sum = call(Scalar.SUBTRACT, List.of(sum, product(values)));
            } else if (skip('+') || plusBecameSpace()) {
                sum = call(Scalar.ADD, List.of(sum, product(values)));
            } else {
                nesting--;
                return sum;
            }
        }
    }

    /** In a URL, a plus stands for a space. Nothing else puts two operands side by side. */
    private boolean plusBecameSpace() {
        char next = next();
        return text.charAt(at - 1) == ' ' && (Character.isLetterOrDigit(next) || next == '(' || next == '_');
    }

    private Term product(ComputedValues values) {
        Term product = signed(values);
        for (char operator = next(); skip('*') || skip('/'); operator = next()) {
            product = call(operator == '*' ? Scalar.MULTIPLY : Scalar.DIVIDE, List.of(product, signed(values)));
        }
        return product;
    }

    private Term signed(ComputedValues values) {
        boolean negative = skip('-');
        Term term = operand(values);
        if (negative && term instanceof Term.Literal literal && literal.value() instanceof BigDecimal number) {
            return new Term.Literal(number.negate());
        }
        return negative ? call(Scalar.SUBTRACT, List.of(new Term.Literal(BigDecimal.ZERO), term)) : term;
    }

    private Term operand(ComputedValues values) {
        if (skip('(')) {
            return closed(sum(values));
        } else if (isQuote(next())) {
            return new Term.Literal(quoted());
        }
        String number = take(NUMBER);
        String path = number == null ? take(PATH) : number;
        caller.limits()
                .check(Limit.MAX_EXPRESSION_LENGTH, (long) at - start, "The length of an expression in " + where);
        if (path == null) {
            throw expected("an attribute, a number, text in quotes or a function");
        } else if (number != null) {
            return new Term.Literal(new BigDecimal(number));
        } else if (!text.startsWith("(", at)) {
            return Selector.resolve(values, path, where).term(where);
        }
        at++;
        int dot = path.lastIndexOf('.');
        List<Link> links = new ArrayList<>();
        TypeModel type = values.type;
        for (String name : dot < 0 ? new String[0] : path.substring(0, dot).split("\\.", -1)) {
            links.add(caller.link(type, name, where));
            caller.limits().check(Limit.MAX_DEPTH, links.size(), "The depth of a path in " + where);
            type = links.get(links.size() - 1).targetModel();
        }
        Term call = closed(function(path.substring(dot + 1), dot < 0 ? values : values.of(type)));
        return shallow(Term.along(links.stream().map(Link::handle).toList(), call));
    }

    private Term function(String name, ComputedValues values) {
        Scalar scalar = SCALARS.get(name);
        Aggregation aggregation = AGGREGATIONS.get(name);
        ValueType kind = JSON_KINDS.get(name);
        if (aggregation != null) {
            return aggregate(aggregation, values);
        } else if (kind != null) {
            return sum(values).as(kind);
        } else if (scalar == null) {
            List<String> known = Stream.of(SCALARS, AGGREGATIONS, JSON_KINDS)
                    .flatMap(each -> each.keySet().stream())
                    .sorted()
                    .toList();
            throw wrong("there is no function " + ApiException.quote(name) + "." + Suggestions.hint(name, known));
        }
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(sum(values));
        } while (skip(','));
        return call(scalar, arguments);
    }

    private Term aggregate(Aggregation function, ComputedValues values) {
        values.spend(0, 1, where);
        boolean ofRows = function == Aggregation.COUNT && (skip('*') || next() == ')' || next() == ',');
        Term.Aggregate unfiltered = new Term.Aggregate(function, ofRows ? new Term.WholeRow() : sum(values), null);
        if (!skip(',')) {
            return unfiltered;
        } else if (!isQuote(next())) {
            throw expected("a filter in quotes, as in count(invoices,'total=gt=10')");
        }
        TypeModel members = values.type;
        for (Relation<?> relation : unfiltered.collection()) {
            members = caller.link(members, relation.name(), where).targetModel();
        }
        Condition filter =
                FilterParser.parse(unfiltered.collection().isEmpty() ? values : values.of(members), quoted(), where);
        return new Term.Aggregate(function, unfiltered.argument(), filter);
    }

    private Term call(Scalar function, List<Term> arguments) {
        return shallow(new Term.Call(function, arguments));
    }

    private Term shallow(Term term) {
        caller.limits().check(Limit.MAX_EXPRESSION_NESTING, depthOf(term), "The nesting of an expression in " + where);
        return term;
    }

    /** A path has a limit of its own. */
    private static int depthOf(Term term) {
        int below = term.arguments().stream()
                .mapToInt(ExpressionParser::depthOf)
                .max()
                .orElse(0);
        return term instanceof Term.Through ? below : below + 1;
    }

    private Term closed(Term term) {
        if (!skip(')')) {
            throw expected("a closing parenthesis");
        }
        return term;
    }

    private static boolean isQuote(char c) {
        return c == '\'' || c == '"';
    }

    /** As in a filter, a backslash makes the next character stand for itself. */
    private String quoted() {
        char quote = text.charAt(at++);
        StringBuilder content = new StringBuilder();
        for (; at < text.length() && text.charAt(at) != quote; at++) {
            at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
            content.append(text.charAt(at));
        }
        if (at == text.length()) {
            throw expected("a closing quote");
        }
        at++;
        caller.limits()
                .check(Limit.MAX_EXPRESSION_LENGTH, (long) at - start, "The length of an expression in " + where);
        return content.toString();
    }

    /** The next character after spaces, without taking it; 0 at the end. */
    private char next() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    private boolean skip(char wanted) {
        boolean found = next() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private @Nullable String take(Pattern token) {
        next();
        Matcher found = token.matcher(text).region(at, text.length());
        if (!found.lookingAt()) {
            return null;
        }
        at = found.end();
        return found.group();
    }

    private ApiException expected(String what) {
        return wrong("at character " + (at + 1) + " there should be " + what + ".");
    }

    private ApiException wrong(String reason) {
        return ApiException.badRequest("In " + where + ": " + reason);
    }
}
