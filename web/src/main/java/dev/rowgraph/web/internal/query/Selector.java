package dev.rowgraph.web.internal.query;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.ArrayList;
import java.util.List;

/**
 * A dotted name: relations, and then an attribute or a last relation.
 *
 * @param path the relations before the target
 */
record Selector(List<Link> path, Member target) {
    /** @param where the parameter that holds the name */
    static Selector resolve(Caller caller, TypeModel root, String text, String where) {
        List<Link> path = new ArrayList<>();
        TypeModel type = root;
        for (String rest = text; ; rest = rest.substring(rest.indexOf('.') + 1)) {
            Member whole = caller.schema().find(type, rest);
            if (whole != null) {
                return new Selector(path, whole);
            }
            String first = rest.contains(".") ? rest.substring(0, rest.indexOf('.')) : rest;
            Member head = caller.schema().find(type, first);
            if (!(head instanceof Link link)) {
                String wrong = head == null ? first : rest;
                throw ApiException.badRequest("In " + where + ": " + type + " has no attribute or relation "
                        + ApiException.quote(wrong) + "." + caller.schema().memberHint(type, wrong));
            }
            path.add(link);
            caller.limits().check(Limit.MAX_DEPTH, path.size(), "The depth of a path in " + where);
            type = link.targetModel();
        }
    }

    /** The target as something that SQL can filter and sort by. */
    Field column(String where) {
        if (target instanceof Field field && (field.isSelectable() || field.isEmbedded())) {
            return field;
        }
        throw ApiException.badRequest("In " + where + ": " + target
                + (target instanceof Link
                        ? " is a relation. Name one of its attributes after a dot."
                        : " is not stored in the database, which therefore cannot filter or sort by it."));
    }
}
