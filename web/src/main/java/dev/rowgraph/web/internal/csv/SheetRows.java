package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a sheet's lines stand for. The constructor reads the whole sheet once, to find out which lines are rows
 * and how each column is written, and refuses a file that leaves either in doubt.
 */
final class SheetRows {

    private final Sheet sheet;
    private final TypeModel type;

    /** The attribute of each field of a line; null where the header is empty. */
    private final List<@Nullable Field> columns = new ArrayList<>();

    /** For the columns that are not computed. */
    private final List<CellReader> readers = new ArrayList<>();

    private final EmptyRows emptyRows;
    private final ExtraLines extraLines;
    private boolean quotesMatter;
    private int count;

    /** @param keyFields the part of an upsert's key that the file must give */
    SheetRows(Sheet sheet, TypeModel type, HeaderNames names, List<Field> keyFields, ImportOptions options) {
        this.sheet = sheet;
        this.type = type;
        FileViolations violations = new FileViolations();
        readHeader(names, options, violations);
        violations.throwIfAny();
        UpsertKey key = new UpsertKey(keyFields, readers, options.insertEmptyKeys());
        key.checkHeader(sheet.header(), violations);
        violations.throwIfAny();
        TitleLines.check(sheet, readers, violations);
        emptyRows = new EmptyRows(
                sheet,
                !type.hasPrimaryKey() && readers.stream().allMatch(reader -> reader.field.nullable()),
                options.emptyRows());
        extraLines = new ExtraLines(sheet, columns, names, readers, options.extraLines());
        survey(key, violations);
        violations.throwIfAny();
    }

    private void readHeader(HeaderNames names, ImportOptions options, FileViolations violations) {
        Line line = sheet.header();
        Map<Field, String> seen = new HashMap<>();
        for (int i = 0; i < line.cells().size(); i++) {
            String header = line.text(i);
            List<Field> meanings = header.isEmpty() ? List.of() : names.meanings(header);
            columns.add(meanings.isEmpty() ? null : meanings.get(0));
            if (header.isEmpty()) {
                continue;
            } else if (meanings.isEmpty()) {
                violations.add(
                        line.number(),
                        header,
                        "unknown",
                        "is no attribute of " + type + "." + Suggestions.hint(header, names.all()));
            } else if (meanings.size() > 1) {
                violations.add(
                        line.number(),
                        header,
                        "unknown",
                        "could be " + meanings.stream().map(Field::name).collect(Collectors.joining(" or "))
                                + ". Use one of these names.");
            } else if (seen.putIfAbsent(meanings.get(0), header) != null) {
                violations.add(
                        line.number(),
                        header,
                        "repeated",
                        "names the same attribute as " + ApiException.quote(requireNonNull(seen.get(meanings.get(0)))));
            } else if (!meanings.get(0).isComputed()) {
                readers.add(new CellReader(i, header, meanings.get(0), sheet.separator(), options));
            }
        }
    }

    private void survey(UpsertKey key, FileViolations violations) {
        FieldCounts fieldCounts = new FieldCounts(sheet);
        quotesMatter = !sheet.header().allQuoted();
        sheet.forEachLine(line -> {
            emptyRows.observe(line);
            if (!line.isEmpty() || !emptyRows.isRow(line)) {
                extraLines.observe(line, violations);
            }
            if (isRow(line) && fieldCounts.check(line, violations)) {
                count++;
                quotesMatter |= !line.allQuoted();
                key.observe(line);
                readers.forEach(reader -> reader.observe(line, sheet.header(), violations));
            }
        });
        fieldCounts.settle(violations);
        emptyRows.settle(violations);
        key.settle(violations);
        List<Convention> conventions = readers.stream()
                .flatMap(reader -> Stream.ofNullable(reader.convention))
                .toList();
        for (CellReader reader : readers) {
            if (reader.convention != null) {
                reader.convention.settle(reader.header, conventions, violations);
            }
        }
    }

    private boolean isRow(Line line) {
        return emptyRows.isRow(line) && !extraLines.contains(line);
    }

    int count() {
        return count;
    }

    TypeModel type() {
        return type;
    }

    /** The file's header for an attribute, or null if it has none. */
    @Nullable
    String header(String attribute) {
        return readers.stream()
                .filter(reader -> reader.field.name().equals(attribute))
                .map(reader -> reader.header)
                .findFirst()
                .orElse(null);
    }

    /** Whether the file has a column for any of these. */
    boolean has(List<Field> fields) {
        return fields.stream().anyMatch(field -> header(field.name()) != null);
    }

    /** Reads the rows whose lines are wanted. */
    void forEach(IntPredicate wanted, FileViolations violations, Consumer<SheetRow> action) {
        sheet.forEachLine(line -> {
            if (wanted.test((int) line.number()) && isRow(line)) {
                action.accept(
                        new SheetRow((int) line.number(), line.length(), row(line, violations), new ArrayList<>(0)));
            }
        });
    }

    private Row row(Line line, FileViolations violations) {
        Row row = new Row(type);
        for (CellReader reader : readers) {
            Object value = reader.read(line, quotesMatter);
            // The write reports a misfit together with the row's other violations, but looks only at stored columns.
            if (value instanceof Misfit misfit && !reader.field.isStored()) {
                violations.add(line.number(), reader.header, "type", misfit.reason());
            } else if (value != null || reader.field.nullable()) {
                row.put(reader.field, value);
            }
        }
        return row;
    }

    /**
     * Makes one row of the lines that have the same key, as if each had updated the one before. Writing each would take
     * quadratic time, since a database keeps every version of a row until the transaction ends.
     */
    List<SheetRow> merge(List<SheetRow> rows, List<Field> key, FileViolations violations) {
        List<SheetRow> merged = new ArrayList<>();
        Map<List<String>, Integer> positions = new HashMap<>();
        for (SheetRow row : rows) {
            List<String> text = row.text(key);
            Integer position = text == null ? null : positions.putIfAbsent(text, merged.size());
            if (position == null) {
                merged.add(row);
            } else {
                merged.set(position, replace(merged.get(position), row, violations));
            }
        }
        return merged;
    }

    private SheetRow replace(SheetRow earlier, SheetRow later, FileViolations violations) {
        for (CellReader reader : readers) {
            if (earlier.row().value(reader.field) instanceof Misfit misfit) {
                violations.add(earlier.line(), reader.header, "type", misfit.reason());
            } else if (earlier.row().has(reader.field) && !later.row().has(reader.field)) {
                later.row().put(reader.field, earlier.row().value(reader.field));
            }
        }
        earlier.replacedLines().add(earlier.line());
        return new SheetRow(later.line(), later.length(), later.row(), earlier.replacedLines());
    }
}
