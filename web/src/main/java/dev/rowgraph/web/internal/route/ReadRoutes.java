package dev.rowgraph.web.internal.route;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.csv.CsvExport;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.Limit;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.json.Tokens;
import dev.rowgraph.web.internal.query.ReadQuery;
import dev.rowgraph.web.internal.query.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.core.JsonToken;

/** Pages, rows and relations. */
final class ReadRoutes {
    private final Caller caller;
    private final ApiRequest request;

    /** Of all the values that a query's body gives for each parameter. */
    private final Map<String, Long> lengths = new HashMap<>();

    ReadRoutes(Caller caller, ApiRequest request) {
        this.caller = caller;
        this.request = request;
    }

    ApiResponse get(Resource resource) {
        Link link = resource.link();
        if (resource.key() == null) {
            return list(resource.type(), request.parameters());
        } else if (link == null) {
            return row(resource.type(), Condition.keyIn(List.of(resource.requireKey())), resource::notFound);
        }
        Condition related = new Conditions.RelatedTo(link.handle(), resource.requireKey());
        if (!link.toMany()) {
            return row(
                    link.targetModel(),
                    related,
                    () -> exists(resource)
                            ? ErrorCode.NOT_FOUND.problem("This " + resource.type() + " has no " + link.name() + ".")
                            : resource.notFound());
        }
        if (CsvExport.isWanted(request, request.parameters())) {
            CsvExport export = new CsvExport(caller, link.targetModel(), request.parameters());
            if (!exists(resource)) {
                throw resource.notFound();
            }
            return export.respond(related, request);
        }
        ReadQuery query = ReadQuery.ofPage(
                caller, link.targetModel(), request.parameters().without("format"));
        Paged<Entity> page = caller.store().page(query.select().where(related));
        if (page.items().isEmpty() && !exists(resource)) {
            throw resource.notFound();
        }
        return respond(page, query.shape());
    }

    /** The parameters come as a JSON object, in which a nested object stands for a prefix. */
    ApiResponse query(TypeModel type) {
        Parameters parameters = request.parameters().without();
        Tokens.read(request.body().json(), caller.limits(), tokens -> {
            if (!tokens.is(JsonToken.START_OBJECT)) {
                throw Problem.badRequest(
                        "The body must be an object of parameters, such as {\"filter\": \"name==Queen\", \"limit\": 5}.");
            }
            tokens.eachMember(name -> collect(tokens, name, parameters));
            return parameters;
        });
        return list(type, parameters);
    }

    private void collect(Tokens tokens, String name, Parameters parameters) {
        caller.limits()
                .check(
                        Limit.MAX_FILTER_LENGTH,
                        name.length() + (long) parameters.size(),
                        "The number of parameters and the length of their names");
        if (tokens.is(JsonToken.START_OBJECT)) {
            tokens.eachMember(option -> collect(tokens, name + "." + option, parameters));
        } else if (tokens.is(JsonToken.START_ARRAY)) {
            tokens.eachElement(index -> collect(tokens, name, parameters));
        } else if (!tokens.is(JsonToken.VALUE_NULL)) {
            long length = lengths.merge(name, (long) tokens.text().length(), Long::sum);
            caller.limits().check(Limit.MAX_FILTER_LENGTH, length, "The length of " + Problem.quote(name));
            parameters.add(name, tokens.text());
        }
    }

    private boolean exists(Resource resource) {
        return caller.store().exists(Select.byKey(resource.requireKey()));
    }

    private ApiResponse list(TypeModel type, Parameters parameters) {
        if (CsvExport.isWanted(request, parameters)) {
            return new CsvExport(caller, type, parameters).respond(Condition.all(), request);
        }
        ReadQuery query = ReadQuery.ofPage(caller, type, parameters.without("format"));
        return respond(caller.store().page(query.select()), query.shape());
    }

    private static ApiResponse respond(Paged<Entity> page, Shape shape) {
        return ApiResponse.json(200, json -> new RowWriter(json).page(page, shape))
                .header("Vary", "Accept");
    }

    private ApiResponse row(TypeModel type, Condition which, Supplier<Problem> otherwise) {
        ReadQuery query = ReadQuery.ofRows(caller, type, request.parameters());
        Row row = (Row) caller.store().select(query.select().where(which).limit(1)).stream()
                .findFirst()
                .orElseThrow(otherwise);
        String tag = Preconditions.tag(caller, row);
        Preconditions.requireMatch(request, tag);
        boolean covered = query.shape().includes().isEmpty()
                && query.shape().fields().stream().allMatch(ReadRoutes::isCoveredByTag);
        ApiResponse response = (covered && Preconditions.isKnown(request, tag)
                        ? ApiResponse.empty(304)
                        : ApiResponse.json(200, json -> new RowWriter(json).row(row, query.shape())))
                .header("ETag", tag);
        // A cache would take an unchanged tag to mean that all of the answer is unchanged.
        return covered ? response : response.header("Cache-Control", "no-store");
    }

    private static boolean isCoveredByTag(Member member) {
        if (member instanceof Field field && field.origin() instanceof Origin.Derived derived) {
            return derived.sources().stream()
                    .map(field.owner()::member)
                    .<Member>flatMap(
                            source -> source instanceof Field used ? used.leaves().stream() : Stream.of(source))
                    .allMatch(ReadRoutes::isCoveredByTag);
        }
        return member instanceof Field field && (field.isEmbedded() || !field.lazy());
    }
}
