package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** @param length in characters */
record SheetRow(int line, int length, Row row) {

    /** The values of these fields, equal by their text; null unless the row has all of them. */
    @Nullable
    List<String> text(List<Field> fields) {
        return text(row, fields);
    }

    static @Nullable List<String> text(Row row, List<Field> fields) {
        List<String> texts = new ArrayList<>(fields.size());
        for (Field field : fields) {
            Object value = row.value(field);
            if (value == null) {
                return null;
            }
            texts.add(field.format(value instanceof BigDecimal number ? number.stripTrailingZeros() : value));
        }
        return texts;
    }
}
