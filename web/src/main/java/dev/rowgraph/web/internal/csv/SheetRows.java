package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    private final List<NamedParent> parents = new ArrayList<>();
    private final UpsertKey key;
    private final EmptyRows emptyRows;
    private final ExtraLines extraLines;
    private boolean quotesMatter;
    private int count;

    /**
     * @param keyFields the part of an upsert's key that the file must give
     * @param nullsEqual whether that key finds a row by null too
     */
    SheetRows(
            Sheet sheet,
            TypeModel type,
            HeaderNames names,
            List<Field> keyFields,
            boolean nullsEqual,
            ImportOptions options) {
        this.sheet = sheet;
        this.type = type;
        FileViolations violations = new FileViolations();
        readHeader(names, options, violations);
        violations.throwIfAny();
        key = new UpsertKey(keyFields, nullsEqual, readers, options.insertEmptyKeys());
        key.checkHeader(sheet.header(), violations);
        violations.throwIfAny();
        TitleLines.check(sheet, readers, violations);
        emptyRows = new EmptyRows(
                sheet,
                !type.hasPrimaryKey() && readers.stream().allMatch(reader -> reader.field.nullable()),
                options.emptyRows());
        extraLines = new ExtraLines(sheet, columns, names, readers, options.extraLines());
        survey(violations);
        violations.throwIfAny();
    }

    private void readHeader(HeaderNames names, ImportOptions options, FileViolations violations) {
        Line line = sheet.header();
        Map<Field, String> seen = new HashMap<>();
        for (int i = 0; i < line.cells().size(); i++) {
            String header = line.text(i);
            List<Field> meanings = header.isEmpty() ? List.of() : names.meanings(header);
            ParentColumn ofParent = isFree(meanings, i, names) ? names.ofParent(header) : null;
            columns.add(ofParent != null ? ofParent.foreignKey() : meanings.isEmpty() ? null : meanings.get(0));
            if (header.isEmpty()) {
                continue;
            } else if (ofParent != null) {
                addParentColumn(i, ofParent, options, violations);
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
                readers.add(new CellReader(i, header, null, meanings.get(0), sheet.separator(), options));
            }
        }
        readers.stream()
                .filter(reader -> reader.link != null)
                .collect(Collectors.groupingBy(
                        reader -> requireNonNull(reader.link), LinkedHashMap::new, Collectors.toList()))
                .forEach((link, its) -> Optional.ofNullable(names.parent(link, its, line, violations))
                        .ifPresent(parents::add));
    }

    /** A header such as "album.id" means the row's own albumId, unless another column is that. */
    private boolean isFree(List<Field> meanings, int index, HeaderNames names) {
        Line line = sheet.header();
        return meanings.isEmpty()
                || (line.text(index).contains(".")
                        && IntStream.range(0, line.cells().size())
                                .anyMatch(other -> other != index
                                        && names.meanings(line.text(other)).equals(meanings)));
    }

    private void addParentColumn(int index, ParentColumn column, ImportOptions options, FileViolations violations) {
        Line line = sheet.header();
        String earlier = header(column.name());
        if (earlier != null) {
            violations.add(
                    line.number(),
                    line.text(index),
                    "repeated",
                    "names the same attribute as " + ApiException.quote(earlier));
        } else if (!column.field().isComputed()) {
            readers.add(
                    new CellReader(index, line.text(index), column.link(), column.field(), sheet.separator(), options));
        }
    }

    private void survey(FileViolations violations) {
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

    List<NamedParent> parents() {
        return parents;
    }

    UpsertKey key() {
        return key;
    }

    /** The file's header for an attribute, or for the parent that gives it; null if it has none. */
    @Nullable
    String header(String attribute) {
        return Stream.concat(
                        readers.stream().filter(reader -> reader.attributePath().equals(attribute)),
                        readers.stream()
                                .filter(reader -> reader.link != null
                                        && reader.link.sourceFields().stream()
                                                .anyMatch(field -> field.name().equals(attribute))))
                .map(reader -> reader.header)
                .findFirst()
                .orElse(null);
    }

    /** Whether the file has a column for any of these. */
    boolean has(List<Field> fields) {
        return readers.stream().anyMatch(reader -> reader.link == null && fields.contains(reader.field));
    }

    /** Reads the rows whose lines are wanted. */
    void forEach(IntPredicate wanted, FileViolations violations, Consumer<SheetRow> action) {
        sheet.forEachLine(line -> {
            if (wanted.test((int) line.number()) && isRow(line)) {
                Row row = row(line, violations);
                action.accept(new SheetRow(
                        (int) line.number(), line.length(), row, parentsOf(row, line), new ArrayList<>(0)));
            }
        });
    }

    private Map<NamedParent, Row> parentsOf(Row row, Line line) {
        Map<NamedParent, Row> named = parents.isEmpty() ? Map.of() : new LinkedHashMap<>(2);
        for (NamedParent parent : parents) {
            Row found = parent.read(line, quotesMatter);
            if (found == null) {
                parent.clear(row);
            } else {
                named.put(parent, found);
            }
        }
        return named;
    }

    private Row row(Line line, FileViolations violations) {
        Row row = new Row(type);
        for (CellReader reader : readers) {
            if (reader.link != null) {
                continue;
            }
            Object value = reader.read(line, quotesMatter);
            // The write reports a bad value together with the row's other violations, but looks only at stored columns.
            if (value instanceof BadValue badValue && !reader.field.isStored()) {
                violations.add(line.number(), reader.header, "type", badValue.reason());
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
    List<SheetRow> merge(List<SheetRow> rows, FileViolations violations) {
        List<SheetRow> merged = new ArrayList<>();
        Map<List<String>, Integer> positions = new HashMap<>();
        for (SheetRow row : rows) {
            List<String> text = key.of(row);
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
            if (reader.link != null) {
                continue;
            } else if (earlier.row().value(reader.field) instanceof BadValue badValue) {
                violations.add(earlier.line(), reader.header, "type", badValue.reason());
            } else if (earlier.row().has(reader.field) && !later.row().has(reader.field)) {
                later.row().put(reader.field, earlier.row().value(reader.field));
            }
        }
        earlier.parents().forEach((parent, named) -> {
            if (parent.link().sourceFields().stream().noneMatch(later.row()::has)) {
                later.parents().putIfAbsent(parent, named);
            }
        });
        earlier.replacedLines().add(earlier.line());
        return new SheetRow(later.line(), later.length(), later.row(), later.parents(), earlier.replacedLines());
    }
}
