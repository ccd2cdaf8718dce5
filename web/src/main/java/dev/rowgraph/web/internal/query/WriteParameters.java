package dev.rowgraph.web.internal.query;

import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parameters that only writes have. */
public final class WriteParameters {
    private WriteParameters() {}

    /** The unique key to upsert on; null for a plain insert. A preset attribute need not be named. */
    public static @Nullable List<Field> onConflict(Caller caller, TypeModel type, Parameters parameters) {
        if (!parameters.names().contains("onConflict")) {
            return null;
        }
        Set<Field> named = parameters.list("onConflict").stream()
                .flatMap(name -> caller.field(type, name, "onConflict").leaves().stream())
                .collect(Collectors.toSet());
        CandidateKey key = caller.schema().findKey(type, named, List.of());
        if (key == null) {
            throw ApiException.badRequest("onConflict must name the attributes of a unique key."
                    + caller.schema().keyHint(type));
        }
        return key.fields();
    }

    public static Set<Link> cascade(Caller caller, TypeModel root, Parameters parameters) {
        Set<Link> links = new LinkedHashSet<>();
        for (String path : parameters.list("cascade")) {
            String[] names = path.split("\\.", -1);
            caller.limits().check(Limit.MAX_DEPTH, names.length, "The depth of a path in cascade");
            Link link = null;
            for (String name : names) {
                if (link != null && link.viaJunction()) {
                    throw ApiException.badRequest("In cascade: along " + link
                            + " only the links are deleted, so the path cannot go on from there.");
                }
                link = caller.link(link == null ? root : link.targetModel(), name, "cascade");

                links.add(link);
            }
        }
        return links;
    }
}
