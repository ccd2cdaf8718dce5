package dev.rowgraph.internal.render;

import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Source;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One use of a source in a statement, under an alias of its own.
 *
 * @param joined the to-ones that expressions have reached from here, which the from clause must join
 * @param outer within an aggregate, the step before this one on its path
 */
record TableRef(
        Source source,
        String alias,
        Map<Link, TableRef> joined,
        @Nullable TableRef outer) {

    TableRef(Source source, String alias) {
        this(source, alias, new LinkedHashMap<>(0), null);
    }

    TableRef after(TableRef before) {
        return new TableRef(source, alias, joined, before);
    }
}
