package dev.rowgraph.web.internal.route;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.Limit;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parameters that only writes have. */
final class WriteParameters {
    private WriteParameters() {}

    /** The unique key to upsert on; null for a plain insert. A preset attribute need not be named. */
    static @Nullable List<Field> onConflict(Caller caller, TypeModel type, Parameters parameters) {
        if (!parameters.names().contains("onConflict")) {
            return null;
        }
        Set<Field> named = parameters.list("onConflict").stream()
                .flatMap(name -> caller.field(type, name, "onConflict").leaves().stream())
                .collect(Collectors.toSet());
        Set<Field> preset = caller.view().rules(type).presets().keySet();
        List<List<Field>> usable = type.uniqueKeys().values().stream()
                .filter(key -> key.stream().allMatch(field -> caller.view().sees(field) || preset.contains(field)))
                .toList();
        return usable.stream()
                .filter(key -> !named.isEmpty()
                        && key.containsAll(named)
                        && key.stream().allMatch(field -> named.contains(field) || preset.contains(field)))
                .findFirst()
                .orElseThrow(() -> Problem.badRequest("onConflict must name the attributes of a unique key. Those of "
                        + type + " are: "
                        + (usable.isEmpty()
                                ? "none"
                                : usable.stream()
                                        .map(key -> key.stream()
                                                .filter(caller.view()::sees)
                                                .map(Field::name)
                                                .collect(joining(",")))
                                        .collect(joining("; ")))
                        + "."));
    }

    static Set<Link> cascade(Caller caller, TypeModel root, Parameters parameters) {
        Set<Link> links = new LinkedHashSet<>();
        for (String path : parameters.list("cascade")) {
            String[] names = path.split("\\.", -1);
            caller.limits().check(Limit.MAX_DEPTH, names.length, "The depth of a path in cascade");
            Link link = null;
            for (String name : names) {
                if (link != null && link.viaJunction()) {
                    throw Problem.badRequest("In cascade: along " + link
                            + " only the links are deleted, so the path cannot go on from there.");
                }
                link = caller.link(link == null ? root : link.targetModel(), name, "cascade");
                caller.view().require((link.viaJunction() ? link.entry() : link).targetModel(), Action.DELETE);
                links.add(link);
            }
        }
        return links;
    }
}
