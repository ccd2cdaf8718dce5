package dev.rowgraph.web.internal.json;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.access.Caller;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;

/** Writes the stored rows in the shape in which they were sent. A reference shows its row without relations. */
final class StoredGraphWriter {
    private final Caller caller;
    private final JsonGenerator json;
    private final RowWriter rows;
    private final Map<TypeModel, List<Field>> fields = new HashMap<>();

    StoredGraphWriter(Caller caller, JsonGenerator json) {
        this.caller = caller;
        this.json = json;
        rows = new RowWriter(json);
    }

    void collection(List<SentRow> members) {
        json.writeStartObject();
        rows.items(members.stream().filter(member -> member.removal == null).toList(), this::row);
        json.writeEndObject();
    }

    void row(SentRow sent) {
        json.writeStartObject();
        rows.attributes(sent.row, fields.computeIfAbsent(sent.type, caller::fields));
        sent.relations.forEach((link, related) -> {
            json.writeName(link.name());
            if (link.toMany()) {
                collection(related);
            } else if (related.isEmpty()) {
                json.writeNull();
            } else {
                row(related.get(0));
            }
        });
        json.writeEndObject();
    }
}
