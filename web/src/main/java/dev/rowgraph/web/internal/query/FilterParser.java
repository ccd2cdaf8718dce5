package dev.rowgraph.web.internal.query;

import static java.util.Objects.requireNonNullElse;

import cz.jirutka.rsql.parser.RSQLParser;
import cz.jirutka.rsql.parser.RSQLParserException;
import cz.jirutka.rsql.parser.UnknownOperatorException;
import cz.jirutka.rsql.parser.ast.AndNode;
import cz.jirutka.rsql.parser.ast.ComparisonNode;
import cz.jirutka.rsql.parser.ast.LogicalNode;
import cz.jirutka.rsql.parser.ast.Node;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns one RSQL filter into a condition. */
public final class FilterParser {
    private static final RSQLParser RSQL = new RSQLParser(
            Stream.of(FilterOperator.values()).map(FilterOperator::toRsql).collect(Collectors.toSet()));
    private static final Pattern COLUMN_IN_ERROR = Pattern.compile("column (\\d+)");

    /** Quoted text, which stays as it is; or else a time and its offset, whose plus has arrived as a space. */
    private static final Pattern SPLIT_TIME = Pattern.compile(
            "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|(?<=:\\d\\d)(\\.\\d{1,9})? (?=\\d\\d:?\\d\\d)");

    private final Caller caller;
    private final String where;
    private int relations;

    private FilterParser(Caller caller, String where) {
        this.caller = caller;
        this.where = where;
    }

    /** @param where the parameter that holds the filter */
    public static Condition parse(Caller caller, TypeModel type, String filter, String where) {
        return parse(ComputedValues.none(caller, type), filter, where);
    }

    static Condition parse(ComputedValues values, String filter, String where) {
        Caller caller = values.caller;
        caller.limits().check(Limit.MAX_FILTER_LENGTH, filter.length(), "The length of " + where);
        return new FilterParser(caller, where).parse(values, filter, 0, 0);
    }

    /**
     * @param depth the relations passed on the way to this type
     * @param nesting the parentheses around this filter
     */
    private Condition parse(ComputedValues values, String filter, int depth, int nesting) {
        // Checked before parsing, since deep nesting would overflow the stack of the RSQL parser.
        int deepest = nesting + nestingOf(filter);
        caller.limits().check(Limit.MAX_FILTER_NESTING, deepest, "The nesting of " + where);
        if (filter.isBlank()) {
            throw wrong("the filter is empty.");
        }
        Node tree;
        try {
            tree = RSQL.parse(
                    SPLIT_TIME.matcher(filter).replaceAll(found -> found.group().endsWith(" ") ? "$1+" : "$0"));
        } catch (RSQLParserException | IllegalArgumentException malformed) {
            throw wrong(explain(malformed));
        }
        return condition(values, tree, depth, deepest);
    }

    private static int nestingOf(String filter) {
        int deepest = 0;
        int open = 0;
        char quote = 0;
        for (int i = 0; i < filter.length(); i++) {
            char c = filter.charAt(i);
            if (quote != 0) {
                i += c == '\\' ? 1 : 0;
                quote = c == quote ? 0 : quote;
            } else if (c == '\'' || c == '"') {
                quote = c;
            } else {
                open += c == '(' ? 1 : c == ')' ? -1 : 0;
                deepest = Math.max(deepest, open);
            }
        }
        return deepest;
    }

    private static String explain(RuntimeException malformed) {
        Throwable cause = requireNonNullElse(malformed.getCause(), malformed);
        if (cause instanceof UnknownOperatorException unknown) {
            return "there is no operator " + ApiException.quote(unknown.getOperator()) + "."
                    + Suggestions.hint(
                            unknown.getOperator(),
                            Stream.of(FilterOperator.values())
                                    .map(FilterOperator::symbol)
                                    .toList());
        } else if (cause instanceof IllegalArgumentException) {
            return "only =has=, =hasany=, =in=, =out= and =where= take a list; every other operator takes one value.";
        }
        Matcher position = COLUMN_IN_ERROR.matcher(String.valueOf(cause.getMessage()));
        return "this is not RSQL" + (position.find() ? " near character " + position.group(1) : "")
                + ". A filter looks like name==Queen;year=gt=1970, and a value with a space or one of \"'();,=!~<> needs quotes.";
    }

    private Condition condition(ComputedValues values, Node node, int depth, int nesting) {
        if (node instanceof LogicalNode logical) {
            List<Condition> parts = logical.getChildren().stream()
                    .map(child -> condition(values, child, depth, nesting))
                    .toList();
            return logical instanceof AndNode ? Condition.allOf(parts) : Condition.anyOf(parts);
        }
        ComparisonNode comparison = (ComparisonNode) node;
        FilterOperator operator = FilterOperator.of(comparison.getOperator());
        if (operator == FilterOperator.WHERE) {
            return named(values.type, comparison.getSelector(), comparison.getArguments());
        }
        Selector selector = Selector.resolve(values, comparison.getSelector(), where);
        if (!values.scope().grouped()
                && selector.expression() != null
                && selector.expression().term().makesGroups()) {
            throw wrong(
                    comparison.getSelector() + " is an aggregate of groups, and this filter chooses rows. Use having.");
        }
        int passed = selector.path().size() + (selector.target() instanceof Link ? 1 : 0);
        relations += passed;
        caller.limits().check(Limit.MAX_DEPTH, depth + (long) passed, "The depth of a path in " + where);
        caller.limits().check(Limit.MAX_FILTER_RELATIONS, relations, "The number of relations in " + where);
        List<String> arguments = comparison.getArguments();
        Condition condition = switch (operator) {
            case NULL -> truth(arguments.get(0)) ? isNull(selector) : Condition.not(isNull(selector));
            case ANY, NONE -> {
                if (!(selector.target() instanceof Link link)) {
                    throw wrong(
                            operator.symbol() + " needs a relation, but " + selector.target() + " is an attribute.");
                }
                Condition inner = parse(values.of(link.targetModel()), arguments.get(0), depth + passed, nesting + 1);
                yield operator == FilterOperator.ANY
                        ? link.handle().any(inner)
                        : link.handle().none(inner);
            }
            default -> FilterComparison.of(values, selector, where).condition(operator, arguments);
        };
        for (int i = selector.path().size() - 1; i >= 0; i--) {
            condition = selector.path().get(i).handle().any(condition);
        }
        return condition;
    }

    private boolean truth(String text) {
        try {
            return (Boolean) ValueText.parse(text, SqlType.of(ValueType.BOOLEAN), ZoneOffset.UTC);
        } catch (BadValueException bad) {
            throw wrong("=null= takes true or false, not " + ApiException.quote(text) + ".");
        }
    }

    private Condition isNull(Selector selector) {
        if (selector.target() instanceof Link link) {
            return link.handle() instanceof ToOne toOne
                    ? toOne.isNull()
                    : link.handle().none();
        } else if (selector.expression() != null) {
            return selector.expression().isNull();
        }
        return Condition.allOf(caller.schema().leaves(selector.field(where)).stream()
                .map(leaf -> leaf.columnHandle().isNull())
                .toList());
    }

    private Condition named(TypeModel type, String name, List<String> arguments) {
        Map<String, List<SqlType>> exposed = caller.schema().conditions(type);
        List<SqlType> types = exposed.get(name);
        if (types == null) {
            throw wrong(type + " has no condition " + ApiException.quote(name) + "."
                    + Suggestions.hint(name, exposed.keySet()));
        } else if (types.size() != arguments.size()) {
            throw wrong("the condition " + name + " takes " + types.size() + " values, not " + arguments.size() + ".");
        }
        try {
            return type.type()
                    .condition(
                            name,
                            IntStream.range(0, types.size())
                                    .mapToObj(i -> ValueText.parse(arguments.get(i), types.get(i), type.zone()))
                                    .toArray());
        } catch (BadValueException bad) {
            throw wrong("a value for the condition " + name + " " + bad.reason() + ".");
        }
    }

    private ApiException wrong(String reason) {
        return ApiException.badRequest("In " + where + ": " + reason);
    }
}
