package dev.rowgraph.web.internal.wire;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValueException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A key as one segment of a path, in characters that no container, proxy or firewall rewrites. */
public final class KeyText {
    private static final String EMPTY = "~";

    private KeyText() {}

    public static String format(RowKey key) {
        StringJoiner parts = new StringJoiner(",");
        for (int i = 0; i < key.tuple().length; i++) {
            Object value = key.tuple()[i];
            String text = value == null ? "" : key.model().key().get(i).format(value);
            parts.add(text.isEmpty() ? EMPTY : Escapes.encode(text, '~'));
        }
        return parts.toString();
    }

    public static RowKey parse(TypeModel type, String segment) {
        List<Field> fields = type.key();
        List<String> parts = Stream.of(fields.size() == 1 ? new String[] {segment} : segment.split(",", -1))
                .map(Escapes::percentDecode)
                .toList();
        if (parts.size() == 1 && fields.size() > 1) {
            // Generated clients percent-encode the commas between the parts too.
            parts = List.of(parts.get(0).split(",", -1));
        }
        if (parts.size() != fields.size()) {
            throw ApiException.badRequest("A key of " + type + " has " + fields.size() + " parts, joined by commas: "
                    + fields.stream().map(Field::name).collect(joining(",")) + ".");
        }
        Object[] values = new Object[parts.size()];
        for (int i = 0; i < values.length; i++) {
            String text = parts.get(i).equals(EMPTY) ? "" : Escapes.decode(parts.get(i), '~', false);
            try {
                values[i] = fields.get(i).parse(text);
            } catch (BadValueException bad) {
                throw ApiException.badRequest("In the key, " + fields.get(i).name() + " " + bad.reason() + ", but is "
                        + ApiException.quote(text) + ".");
            }
        }
        return RowKey.of(type, values);
    }
}
