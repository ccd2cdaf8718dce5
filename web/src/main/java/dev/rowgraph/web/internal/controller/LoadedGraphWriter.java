package dev.rowgraph.web.internal.controller;

import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes whatever an entity has loaded and the caller may see. A row within itself is written without relations. */
final class LoadedGraphWriter {
    private final Caller caller;
    private final JsonGenerator json;
    private final RowWriter rows;
    private final Set<Row> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Row> expanded = Collections.newSetFromMap(new IdentityHashMap<>());

    private long repeats;

    LoadedGraphWriter(Caller caller, JsonGenerator json) {
        this.caller = caller;
        this.json = json;
        rows = new RowWriter(json);
    }

    void row(@Nullable Row row) {
        if (row == null) {
            json.writeNull();
            return;
        }
        if (!caller.schema().governs(row.model())) {
            throw new IllegalArgumentException("This " + row.model()
                    + " belongs to another Domain instance, so what is hidden in it is not known. Map it to a record.");
        }
        json.writeStartObject();
        rows.attributes(row, caller.schema().fields(row.model()));
        List<Link> loaded = caller.schema().links(row.model(), link -> row.contains(link.handle()));
        if (!loaded.isEmpty() && enclosing.add(row)) {
            guardAgainstBlowUp(row);
            loaded.forEach(link -> relation(row, link));
            enclosing.remove(row);
        }
        json.writeEndObject();
    }

    /** JSON repeats a row for each path that leads to it, and a few dozen rows in cycles have billions of paths. */
    private void guardAgainstBlowUp(Row row) {
        if (!expanded.add(row) && ++repeats > caller.limits().get(Limit.MAX_ROWS)) {
            throw new IllegalArgumentException("The graph repeats its rows more often than " + Limit.MAX_ROWS.property()
                    + " allows. Use include in place of follow, or map it to records.");
        }
    }

    private void relation(Row row, Link link) {
        json.writeName(link.name());
        Members members = row.members(link);
        if (members == null) {
            row(row.related(link));
            return;
        }
        json.writeStartObject();
        rows.items(members.rows(), this::row);
        rows.facts(members.page());
        json.writeEndObject();
    }
}
