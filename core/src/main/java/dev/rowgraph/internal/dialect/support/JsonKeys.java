package dev.rowgraph.internal.dialect.support;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.type.ArrayText;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;

/** Keys as one JSON parameter, an array of arrays, for databases that have no arrays but can unpack JSON. */
public final class JsonKeys {
    private JsonKeys() {}

    /** @param forDriver a value as it would be bound; bytes are written in hex, and a list of one value as an array */
    public static String of(Keys keys, BiFunction<SqlType, Object, Object> forDriver) {
        StringJoiner json = new StringJoiner(",", "[", "]");
        for (Object[] key : keys.rows()) {
            StringJoiner parts = new StringJoiner(",", "[", "]");
            for (int i = 0; i < key.length; i++) {
                parts.add(element(forDriver.apply(keys.types().get(i), key[i])));
            }
            json.add(parts.toString());
        }
        return json.toString();
    }

    private static String element(Object value) {
        if (value instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? "null" : number > 0 ? "9e999" : "-9e999";
        } else if (value instanceof List<?> marked) {
            return "[" + element(marked.get(0)) + "]";
        } else if (value instanceof Number) {
            return ValueText.format(value);
        }
        return ArrayText.quote(value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString());
    }
}
