package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.BadValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row with its place in the file.
 *
 * @param length of the line, in characters
 * @param parents those that the line names by a unique key
 * @param replacedLines the earlier lines with the same key that the row also stands for
 */
record SheetRow(int line, int length, Row row, Map<NamedParent, Row> parents, List<Integer> replacedLines) {
    /** The rows of one write, each with its parents: another of these rows, or else one that the write is to find. */
    static List<Row> linked(List<SheetRow> rows) {
        Map<NamedParent, Map<List<String>, Row>> inFile = new HashMap<>();
        for (SheetRow each : rows) {
            each.parents.forEach((parent, named) -> {
                Row own = !parent.mayBeInFile()
                        ? null
                        : inFile.computeIfAbsent(parent, first -> byText(rows, parent.keyFields()))
                                .get(text(named, parent.keyFields()));
                each.row.put(parent.link(), own == null ? named : own);
            });
        }
        return rows.stream().map(SheetRow::row).toList();
    }

    private static Map<List<String>, Row> byText(List<SheetRow> rows, List<Field> key) {
        Map<List<String>, Row> found = new HashMap<>();
        rows.forEach(each -> Optional.ofNullable(each.text(key)).ifPresent(text -> found.putIfAbsent(text, each.row)));
        return found;
    }

    /** As {@link #text(List)} for one field, which a named parent may give. It is empty for null. */
    @Nullable
    List<String> keyText(Field field) {
        for (Map.Entry<NamedParent, Row> parent : parents.entrySet()) {
            if (row.value(field) == null
                    && parent.getKey().link().sourceFields().contains(field)) {
                return text(parent.getValue(), parent.getKey().keyFields());
            }
        }
        return row.value(field) == null ? List.of() : text(List.of(field));
    }

    /** The values of these fields as text, which is equal for equal values; null unless the row has all of them. */
    @Nullable
    List<String> text(List<Field> fields) {
        return text(row, fields);
    }

    static @Nullable List<String> text(Row row, List<Field> fields) {
        List<String> texts = new ArrayList<>(fields.size());
        for (Field field : fields) {
            Object value = row.value(field);
            if (value == null || value instanceof BadValue) {
                return null;
            }
            texts.add(field.format(value instanceof BigDecimal number ? number.stripTrailingZeros() : value));
        }
        return texts;
    }
}
