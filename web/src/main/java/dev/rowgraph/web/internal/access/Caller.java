package dev.rowgraph.web.internal.access;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.Limits;
import dev.rowgraph.web.internal.http.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The domain for one request. A client's names are looked up only here, so what is hidden is never found or offered. */
public record Caller(DefaultEntityStore store, View view, Exposure exposure, Limits limits) {
    public List<TypeModel> types() {
        return store.domain().models().stream().filter(view::sees).toList();
    }

    public TypeModel type(String name) {
        TypeModel type = store.domain().findModel(name);
        if (type == null || !view.sees(type)) {
            throw ErrorCode.NOT_FOUND.problem("There is no type " + Problem.quote(name) + "."
                    + Suggestions.hint(
                            name, types().stream().map(TypeModel::name).toList()));
        }
        return type;
    }

    /** With the parts of embedded records. */
    public List<Field> fields(TypeModel type) {
        return type.fields().stream().filter(view::sees).toList();
    }

    public List<Link> links(TypeModel type) {
        return type.links().stream().filter(view::sees).toList();
    }

    public @Nullable Member find(TypeModel type, String name) {
        Member member = type.findMember(name);
        return member != null && view.sees(member) ? member : null;
    }

    /** @param where the parameter that holds the name */
    public Field field(TypeModel type, String name, String where) {
        Member member = find(type, name);
        if (member instanceof Field field) {
            return field;
        }
        throw Problem.badRequest("In " + where + ": "
                + (member != null
                        ? type + "." + name + " is a relation, not an attribute."
                        : type + " has no attribute " + Problem.quote(name) + "." + hint(name, fields(type))));
    }

    /** @param where the parameter that holds the name */
    public Link link(TypeModel type, String name, String where) {
        if (find(type, name) instanceof Link link) {
            return link;
        }
        throw Problem.badRequest("In " + where + ": " + noSuchRelation(type, name));
    }

    public String noSuchRelation(TypeModel type, String name) {
        return type + " has no relation " + Problem.quote(name) + "." + hint(name, links(type));
    }

    /** Offers the nearest attribute or relation. */
    public String hint(TypeModel type, String name) {
        return hint(
                name,
                Stream.<Member>concat(fields(type).stream(), links(type).stream())
                        .toList());
    }

    private static String hint(String name, List<? extends Member> members) {
        return Suggestions.hint(name, members.stream().map(Member::name).toList());
    }

    /** Whether the caller may see what this handle names. */
    public boolean sees(Attribute<?> attribute) {
        TypeModel type = store.domain().findModel(attribute.type().name());
        return type != null && view.sees(type) && find(type, attribute.name()) != null;
    }
}
