package dev.rowgraph.internal.history;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.internal.type.Values;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of rows and keys. A row is a JSON object from the names of its columns to texts or null. It holds what
 * the database holds, so that a new converter or another name for an attribute does not make it unreadable.
 */
final class RowText {
    /** That of the column {@code row_key}. */
    private static final int LONGEST_KEY = 255;

    private RowText() {}

    static String format(Row row, Predicate<Field> wanted) {
        StringBuilder json = new StringBuilder("{");
        for (Field field : row.model().storedFields()) {
            if (row.has(field) && wanted.test(field)) {
                Object value = row.value(field);
                quote(field.column().name(), json.append(json.length() > 1 ? "," : ""))
                        .append(':');
                quote(value == null ? null : ValueText.format(field.toStored(value)), json);
            }
        }
        return json.append('}').toString();
    }

    /** A JSON array of texts, or its SHA-256 if that is too long. Empty without a primary key. */
    static String key(RowKey key) {
        List<Field> fields = key.model().hasPrimaryKey() ? key.model().key() : List.of();
        StringBuilder json = new StringBuilder("[");
        for (int i = 0; i < fields.size(); i++) {
            Object value = key.tuple()[i];
            quote(
                    value == null ? null : keyPart(fields.get(i), fields.get(i).toStored(value)),
                    json.append(i > 0 ? "," : ""));
        }
        byte[] bytes = json.append(']').toString().getBytes(StandardCharsets.UTF_8);
        try {
            return bytes.length <= LONGEST_KEY
                    ? json.toString()
                    : HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** One spelling for equal values. */
    private static String keyPart(Field field, Object stored) {
        if (stored instanceof BigDecimal number) {
            return ValueText.format(number.stripTrailingZeros());
        } else if (stored instanceof OffsetDateTime time) {
            return time.toInstant().toString();
        }
        return stored instanceof String text && field.sqlType().is(SqlType.Trait.PADDED)
                ? Values.unpadded(text)
                : ValueText.format(stored);
    }

    private static StringBuilder quote(@Nullable String text, StringBuilder json) {
        if (text == null) {
            return json.append("null");
        }
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            // Not every database stores a NUL, or the halves of an emoji.
            if (c < ' ' || Character.isSurrogate(c)) {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return json.append('"');
    }

    /** Lays the objects over each other. Columns that the type no longer has are left out. */
    static Row parse(TypeModel type, List<String> objects) {
        Map<String, @Nullable String> texts = new HashMap<>();
        objects.forEach(json -> read(json, texts));
        Row row = new Row(type);
        for (Field field : type.storedFields()) {
            if (texts.containsKey(field.column().name())) {
                String text = texts.get(field.column().name());
                row.put(field, text == null ? null : value(field, text));
            }
        }
        return row;
    }

    private static Object value(Field field, String text) {
        try {
            return field.fromStored(
                    ValueText.parse(text, field.sqlType(), field.owner().zone()));
        } catch (BadValueException ofAnEarlierType) {
            return BadValue.stored(text);
        }
    }

    /** Reads what {@link #format} has written, in which names and values take turns. */
    private static void read(String json, Map<String, @Nullable String> into) {
        String name = null;
        for (int at = 0; at < json.length(); at++) {
            if (json.charAt(at) == '"') {
                StringBuilder text = new StringBuilder();
                at = unquote(json, at + 1, text);
                if (name != null) {
                    into.put(name, text.toString());
                }
                name = name == null ? text.toString() : null;
            } else if (name != null && json.startsWith("null", at)) {
                into.put(name, null);
                name = null;
            }
        }
    }

    /** Returns where the closing quotation mark is. */
    private static int unquote(String json, int start, StringBuilder text) {
        int at = start;
        for (; json.charAt(at) != '"'; at++) {
            if (json.startsWith("\\u", at)) {
                text.append((char) HexFormat.fromHexDigits(json, at + 2, at + 6));
                at += 5;
            } else {
                text.append(json.charAt(json.charAt(at) == '\\' ? ++at : at));
            }
        }
        return at;
    }
}
