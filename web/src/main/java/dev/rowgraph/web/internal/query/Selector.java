package dev.rowgraph.web.internal.query;

import dev.rowgraph.Column;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Scope;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A dotted name: relations, and then an attribute or a last relation.
 *
 * @param path the relations before the target
 * @param expression what stands in for the target: a computed value, or a member within the target's JSON
 */
record Selector(
        List<Link> path, @Nullable Member target, @Nullable ExpressionSpec<?> expression) {

    /** @param where the parameter that holds the name */
    static Selector resolve(ComputedValues values, String text, String where) {
        ExpressionSpec<?> computed = values.use(text, where);
        if (computed != null) {
            return new Selector(List.of(), null, computed);
        }
        Caller caller = values.caller;
        List<Link> path = new ArrayList<>();
        TypeModel type = values.type;
        for (String rest = text; ; rest = rest.substring(rest.indexOf('.') + 1)) {
            Member whole = caller.schema().find(type, rest);
            if (whole != null) {
                return new Selector(path, whole, null);
            }
            String first = rest.contains(".") ? rest.substring(0, rest.indexOf('.')) : rest;
            Member head = caller.schema().find(type, first);
            if (!(head instanceof Link link)) {
                Selector member = intoJson(caller, path, type, rest, where);
                if (member != null) {
                    return member;
                }
                throw unknown(path.isEmpty() ? values : values.of(type), head == null ? first : rest, where);
            }
            path.add(link);
            caller.limits().check(Limit.MAX_DEPTH, path.size(), "The depth of a path in " + where);
            type = link.targetModel();
        }
    }

    private static ApiException unknown(ComputedValues values, String name, String where) {
        CallerSchema schema = values.caller.schema();
        Stream<String> members = Stream.<Member>concat(
                        schema.fields(values.type).stream(), schema.links(values.type).stream())
                .map(Member::name);
        return ApiException.badRequest("In " + where + ": " + values.type + " has no attribute or relation "
                + ApiException.quote(name) + "."
                + Suggestions.hint(
                        name, Stream.concat(members, values.names().stream()).toList()));
    }

    private static @Nullable Selector intoJson(
            Caller caller, List<Link> path, TypeModel type, String text, String where) {
        for (Field field : caller.schema().fields(type)) {
            if (field.isSelectable()
                    && field.sqlType().valueType() == ValueType.JSON
                    && text.startsWith(field.name() + ".")) {
                List<String> members =
                        List.of(text.substring(field.name().length() + 1).split("\\.", -1));
                caller.limits().check(Limit.MAX_DEPTH, members.size(), "The depth of a path in " + where);
                Term member = new Term.JsonMember(Term.of(field.handle()), members, ValueType.JSON);
                ComputedValues.checked(where, () -> Scope.ofRows(type).value(member));
                return new Selector(path, field, ExpressionSpec.of(type.type(), Object.class, member));
            }
        }
        return null;
    }

    /** The target as something that SQL can filter and sort by. */
    Field field(String where) {
        if (target instanceof Field field && (field.isSelectable() || field.isEmbedded())) {
            return field;
        }
        throw ApiException.badRequest("In " + where + ": " + target
                + (target instanceof Link
                        ? " is a relation. Name one of its attributes after a dot."
                        : " is not stored in the database, which therefore cannot filter or sort by it."));
    }

    /** The handle for what is at the end of the path. */
    Column<?> column(String where) {
        return expression != null ? expression : field(where).columnHandle();
    }

    /** The whole name, as an operand. */
    Term term(String where) {
        if (target instanceof Field field && field.isEmbedded()) {
            throw ApiException.badRequest(
                    "In " + where + ": " + field + " is an embedded value. Name one of its parts after a dot.");
        }
        Term end = target instanceof Link link
                ? new Term.Through(link.handle(), new Term.WholeRow())
                : Term.of(column(where));
        return Term.along(path.stream().map(Link::handle).toList(), end);
    }
}
