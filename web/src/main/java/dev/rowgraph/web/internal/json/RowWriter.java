package dev.rowgraph.web.internal.json;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.web.internal.gateway.Shape;
import dev.rowgraph.web.internal.wire.json.JsonValues;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.SerializedString;

/** Writes rows and pages as the API shows them. */
public final class RowWriter {
    private final JsonGenerator json;
    private final IdentityHashMap<List<Field>, SerializedString[]> encodedNames = new IdentityHashMap<>(4);

    public RowWriter(JsonGenerator json) {
        this.json = json;
    }

    public void page(Paged<Entity> page, Shape shape) {
        json.writeStartObject();
        items(page.items(), row -> row((Row) row, shape));
        facts(page);
        json.writeEndObject();
    }

    /** The members of a page besides its items. */
    public void facts(Paged<?> page) {
        json.writeNumberProperty("offset", page.offset());
        page.limit().ifPresent(limit -> json.writeNumberProperty("limit", limit));
        json.writeBooleanProperty("hasMore", page.hasMore());
        page.total().ifPresent(total -> json.writeNumberProperty("total", total));
        page.next().ifPresent(next -> json.writeStringProperty("next", next));
    }

    /** The member {@code items} of the current object. */
    public <T> void items(Iterable<T> items, Consumer<T> writer) {
        json.writeArrayPropertyStart("items");
        items.forEach(writer);
        json.writeEndArray();
    }

    public void row(@Nullable Row row, Shape shape) {
        if (row == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        attributes(row, shape.fields());
        shape.includes().forEach((link, nested) -> {
            json.writeName(link.name());
            if (link.toMany()) {
                page(requireNonNull(row.members(link)).page(), nested);
            } else {
                row(row.related(link), nested);
            }
        });
        json.writeEndObject();
    }

    /** Those of the fields that the row has, as members of the current object. */
    public void attributes(Row row, List<Field> fields) {
        SerializedString[] names = encodedNames.computeIfAbsent(fields, RowWriter::encode);
        for (int i = 0; i < names.length; i++) {
            Field field = fields.get(i);
            if (field.isPart()) {
                continue;
            } else if (row.has(field)) {
                JsonValues.write(json.writeName(names[i]), field, row.value(field));
            } else {
                attribute(row, field, fields);
            }
        }
    }

    private static SerializedString[] encode(List<Field> fields) {
        SerializedString[] names = new SerializedString[fields.size()];
        Arrays.setAll(names, i -> new SerializedString(fields.get(i).localName()));
        return names;
    }

    private void attribute(Row row, Field field, List<Field> fields) {
        if (row.has(field)) {
            JsonValues.write(json.writeName(field.localName()), field, row.value(field));
        } else if (field.isEmbedded()) {
            embedded(row, field, fields);
        } else if (field.origin() instanceof Origin.Transient || row.shows(field)) {
            JsonValues.write(json.writeName(field.localName()), field, row.shown(field));
        }
    }

    private void embedded(Row row, Field field, List<Field> fields) {
        List<Field> leaves = field.leaves().stream()
                .filter(leaf -> fields.contains(leaf) && row.has(leaf))
                .toList();
        if (leaves.isEmpty()) {
            return;
        }
        json.writeName(field.localName());
        if (leaves.stream().allMatch(leaf -> row.value(leaf) == null)) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        field.partFields().stream().filter(fields::contains).forEach(part -> attribute(row, part, fields));
        json.writeEndObject();
    }
}
