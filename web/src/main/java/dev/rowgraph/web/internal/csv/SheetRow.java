package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.Misfit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row with its place in the file.
 *
 * @param length of the line, in characters
 * @param replacedLines the earlier lines with the same key that the row also stands for
 */
record SheetRow(int line, int length, Row row, List<Integer> replacedLines) {

    /** The values of these fields as text, which is equal for equal values; null unless the row has all of them. */
    @Nullable
    List<String> text(List<Field> fields) {
        return text(row, fields);
    }

    static @Nullable List<String> text(Row row, List<Field> fields) {
        List<String> texts = new ArrayList<>(fields.size());
        for (Field field : fields) {
            Object value = row.value(field);
            if (value == null || value instanceof Misfit) {
                return null;
            }
            texts.add(field.format(value instanceof BigDecimal number ? number.stripTrailingZeros() : value));
        }
        return texts;
    }
}
