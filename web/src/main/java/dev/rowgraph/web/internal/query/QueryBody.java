package dev.rowgraph.web.internal.query;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.core.JsonToken;

/** Parameters that come as a JSON object, in which a nested object stands for a prefix. */
public final class QueryBody {
    private final Limits limits;
    private final Parameters parameters;
    /** Of all the values for each parameter. */
    private final Map<String, Long> lengths = new HashMap<>();

    private QueryBody(Limits limits, Parameters parameters) {
        this.limits = limits;
        this.parameters = parameters;
    }

    /** The given parameters, and those of the body. */
    public static Parameters read(String json, Parameters given, Limits limits) {
        QueryBody body = new QueryBody(limits, given.without());
        return Tokens.read(json, limits, tokens -> {
            if (!tokens.is(JsonToken.START_OBJECT)) {
                throw ApiException.badRequest(
                        "The body must be an object of parameters, such as {\"filter\": \"name==Queen\", \"limit\": 5}.");
            }
            tokens.eachMember(name -> body.collect(tokens, name));
            return body.parameters;
        });
    }

    private void collect(Tokens tokens, String name) {
        long size = name.length() + (long) parameters.size();
        limits.check(Limit.MAX_FILTER_LENGTH, size, "The number of parameters and the length of their names");
        if (tokens.is(JsonToken.START_OBJECT)) {
            tokens.eachMember(option -> collect(tokens, name + "." + option));
        } else if (tokens.is(JsonToken.START_ARRAY)) {
            tokens.eachElement(index -> collect(tokens, name));
        } else if (!tokens.is(JsonToken.VALUE_NULL)) {
            long length = lengths.merge(name, (long) tokens.text().length(), Long::sum);
            // A cursor is as long as its row's sort values, which the client cannot help. The body's limit bounds it.
            if (!name.equals("after")) {
                limits.check(Limit.MAX_FILTER_LENGTH, length, "The length of " + ApiException.quote(name));
            }
            parameters.add(name, tokens.text());
        }
    }
}
