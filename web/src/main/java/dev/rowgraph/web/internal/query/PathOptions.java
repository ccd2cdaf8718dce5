package dev.rowgraph.web.internal.query;

import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters that one relation path was given, by option, and the paths below it. */
final class PathOptions {
    final TypeModel type;

    /** Null for the root. */
    final @Nullable Link link;

    final int depth;

    /** The full name of the parameter for each option. */
    final Map<String, String> parameterNames = new HashMap<>();

    final Map<Link, PathOptions> children = new LinkedHashMap<>();

    PathOptions(TypeModel type, @Nullable Link link, int depth) {
        this.type = type;
        this.link = link;
        this.depth = depth;
    }

    /** The options of a dotted path below this one, which is thereby included. */
    PathOptions descend(Caller caller, String path, String where) {
        PathOptions options = this;
        for (String name : path.split("\\.", -1)) {
            Link next = caller.link(options.type, name, where);
            int nextDepth = options.depth + 1;
            caller.limits().check(Limit.MAX_DEPTH, nextDepth, "The depth of a path in " + where);
            options = options.children.computeIfAbsent(
                    next, each -> new PathOptions(each.targetModel(), each, nextDepth));
        }
        return options;
    }
}
