package dev.rowgraph.web.internal.json;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.history.RecordedChange;
import dev.rowgraph.internal.history.Sight;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes changes as the API shows them. */
public final class ChangeWriter {
    private ChangeWriter() {}

    /** @param endless whether a last page has {@code next} too, since more changes will follow it */
    public static JsonBody page(ChangePage page, int limit, boolean endless) {
        return JsonObject.of(
                        "items",
                        page.entries().stream()
                                .map(entry -> change(entry, page.sight()))
                                .toList())
                .put("limit", limit)
                .put("hasMore", page.hasMore())
                .put("next", endless || page.hasMore() ? String.valueOf(page.next()) : null);
    }

    public static JsonBody change(ChangePage.Entry entry, Sight sight) {
        RecordedChange change = entry.change();
        TypeModel type = change.model();
        List<Field> visible = sight.fields(type);
        // An embedded record is shown whole, since a record of only null parts reads as null.
        Set<String> changedAttributes = visible.stream()
                .filter(change::changes)
                .map(ChangeWriter::attributeOf)
                .collect(Collectors.toSet());
        List<Field> changed = visible.stream()
                .filter(field -> changedAttributes.contains(attributeOf(field)))
                .toList();
        List<Field> key = visible.stream()
                .filter(field -> !Collections.disjoint(field.leaves(), type.key()))
                .toList();
        return JsonObject.of("cursor", String.valueOf(entry.position()))
                .put("at", change.at().toString())
                .put("by", (JsonBody) json -> json.writeString(change.by()))
                .put("transaction", change.transaction())
                .put("type", type.name())
                .put("key", values(change.row(), key))
                .put("operation", change.operation().verb())
                .put("before", values(change.before(), changed))
                .put("after", values(change.after(), changed));
    }

    private static String attributeOf(Field field) {
        return field.isPart() ? field.name().substring(0, field.name().indexOf('.')) : field.name();
    }

    private static @Nullable JsonBody values(@Nullable Row row, List<Field> fields) {
        return row == null
                ? null
                : json -> {
                    json.writeStartObject();
                    new RowWriter(json).attributes(row, fields);
                    json.writeEndObject();
                };
    }
}
