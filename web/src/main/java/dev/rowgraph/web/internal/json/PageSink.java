package dev.rowgraph.web.internal.json;

import dev.rowgraph.internal.entity.PageFacts;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.web.internal.capacity.Spool;
import dev.rowgraph.web.internal.gateway.Shape;
import dev.rowgraph.web.internal.wire.Content;
import dev.rowgraph.web.internal.wire.json.Json;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.util.List;
import tools.jackson.core.JsonGenerator;

/** Makes the JSON of a page from rows as they are read. */
public final class PageSink implements RowSink<Content> {
    private final Shape shape;
    private final Spool bytes;
    private final JsonGenerator json;
    private final RowWriter writer;

    private PageSink(Shape shape, Spool bytes) {
        this.shape = shape;
        this.bytes = bytes;
        bytes.clear();
        json = Json.generator(bytes);
        writer = new RowWriter(json);
        json.writeStartObject();
        json.writeArrayPropertyStart("items");
    }

    /** A graph is written only when it is sent, since its JSON repeats each shared row and can be far larger. */
    public static RowSink<Content> of(Shape shape, Spool buffer) {
        return shape.includes().isEmpty()
                ? new PageSink(shape, buffer)
                : RowSink.entities().map(page -> (JsonBody) out -> new RowWriter(out).page(page, shape));
    }

    @Override
    public void take(Row row) {
        writer.row(row, shape);
    }

    @Override
    public boolean keepsRows() {
        return false;
    }

    @Override
    public Content finish(PageFacts page) {
        json.writeEndArray();
        writer.facts(page.with(List.of()));
        json.writeEndObject();
        json.close();
        return bytes;
    }
}
