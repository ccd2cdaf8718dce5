package dev.rowgraph.web.internal.csv;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.model.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that a file holds the key that its rows are matched by. Without it, each import would add the rows again. */
final class UpsertKey {

    private final List<Field> fields;
    private final List<CellReader> readers;
    private final boolean nullsEqual;
    private final boolean insertEmptyKeys;
    private boolean anyComplete;
    private long firstEmptyLine;
    private String emptyColumn = "";
    private boolean onlyGeneratedAreEmpty = true;

    /** @param fields those that the file must give; none for a plain insert */
    UpsertKey(List<Field> fields, boolean nullsEqual, List<CellReader> readers, boolean insertEmptyKeys) {
        this.nullsEqual = nullsEqual;
        this.fields = fields;
        this.readers = readers.stream()
                .filter(reader -> fields.stream().anyMatch(reader::gives))
                .toList();
        this.insertEmptyKeys = insertEmptyKeys;
    }

    void checkHeader(Line header, FileViolations violations) {
        String lacking = fields.stream()
                .filter(field -> readers.stream().noneMatch(reader -> reader.gives(field)))
                .map(Field::name)
                .collect(joining(" and "));
        if (!lacking.isEmpty()) {
            violations.add(
                    header.number(),
                    null,
                    "required",
                    "has no column that gives " + lacking + ", by which onConflict finds the stored rows. Add it, name"
                            + " another key, or leave onConflict out to add every line as a new row.");
        }
    }

    void observe(Line line) {
        boolean complete = true;
        for (CellReader reader : readers) {
            boolean emptyString = reader.takesAnyText() && line.cell(reader.index) != null && !line.allQuoted();
            // The write itself refuses an empty cell of a required column.
            if (line.text(reader.index).isEmpty() && !emptyString && findsNothingIfEmpty(reader, line)) {
                complete = false;
                onlyGeneratedAreEmpty &= reader.link == null && reader.field.isGenerated();
                if (firstEmptyLine == 0) {
                    firstEmptyLine = line.number();
                    emptyColumn = reader.header;
                }
            }
        }
        anyComplete |= complete;
    }

    private boolean findsNothingIfEmpty(CellReader reader, Line line) {
        return fields.stream()
                .anyMatch(field -> reader.gives(field)
                        && !field.required()
                        && !(nullsEqual && field.nullable())
                        && readers.stream()
                                .noneMatch(other -> other.gives(field)
                                        && !line.text(other.index).isEmpty()));
    }

    /** Equal for the lines that are the same row; null for one that is no other's. */
    @Nullable
    List<String> of(SheetRow row) {
        List<String> texts = new ArrayList<>();
        for (Field field : fields) {
            List<String> text = row.keyText(field);
            if (text == null || (text.isEmpty() && !(nullsEqual && field.nullable()))) {
                return null;
            }
            texts.add(String.valueOf(text.size()));
            texts.addAll(text);
        }
        return texts;
    }

    /** Lines that were added to an export cannot have a generated key yet, so among others they are plainly new. */
    void settle(FileViolations violations) {
        if (firstEmptyLine > 0 && !insertEmptyKeys && !(anyComplete && onlyGeneratedAreEmpty)) {
            violations.ask(
                    firstEmptyLine,
                    emptyColumn,
                    ImportOptions.EMPTY_KEYS,
                    "is empty, so onConflict cannot find a stored row by it. Fill it in, or send "
                            + ImportOptions.EMPTY_KEYS + "=insert to add such lines as new rows.");
        }
    }
}
