package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.plan.SelectBinder;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.Map;

/** Reads over HTTP. A select is checked and completed by the binder of the local store, so it means the same. */
public final class RemoteReader {
    private final Server server;
    private final ServerDomain described;
    private final SelectBinder binder;

    public RemoteReader(Server server, ServerDomain described) {
        this.server = server;
        this.described = described;
        binder = new SelectBinder(described.domain());
    }

    public Paged<Entity> page(Select select) {
        Wanted wanted = plan(select);
        SelectSpec spec = wanted.spec();
        Map<String, String> parameters = wanted.parameters("", true, described);
        if (spec.cursor() != null) {
            parameters.put("after", spec.cursor());
        }
        Pages pages = pages(wanted);
        Paged<Row> page = pages.read(wanted.type(), parameters, wanted.limit());
        new GraphCompleter(pages).complete(wanted, page.items());
        return Paged.<Entity>of(page.items(), spec.offset(), spec.limit(), page.hasMore())
                .withTotal(page.total().isPresent() ? page.total().getAsLong() : null)
                .withNext(page.next().orElse(null));
    }

    /** In no order, and however many keys there are. */
    public List<Entity> byKeys(EntityType type, List<Key> keys) {
        Wanted wanted = plan(Select.from(type));
        Pages pages = pages(wanted);
        List<Row> rows = pages.matching(
                wanted.type(),
                wanted.type().key(),
                keys.stream().map(key -> ((RowKey) key).tuple()).toList(),
                wanted.parameters("", true, described));
        new GraphCompleter(pages).complete(wanted, rows);
        return List.copyOf(rows);
    }

    public long count(Select select) {
        return probe(select, true).total().orElseThrow();
    }

    public boolean exists(Select select) {
        return !probe(select, false).items().isEmpty();
    }

    private Paged<Row> probe(Select select, boolean counts) {
        Wanted wanted = plan(select);
        Map<String, String> parameters = wanted.choice();
        parameters.put("count", String.valueOf(counts));
        return pages(wanted).read(wanted.type(), parameters, counts ? 0 : 1);
    }

    private Wanted plan(Select select) {
        SelectSpec spec = (SelectSpec) select;
        if (spec.locks()) {
            throw Server.unsupported("forUpdate, since no transaction outlasts a request");
        }
        return Wanted.of(binder.bind(spec), spec);
    }

    private Pages pages(Wanted wanted) {
        return new Pages(server, described, wanted.spec().timeout(), wanted.computed());
    }
}
