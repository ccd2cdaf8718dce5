package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows that a sheet's lines stand for. Making it reads the sheet once, to check its shape and learn its spellings. */
final class SheetRows {

    private final Sheet sheet;
    private final TypeModel type;
    private final List<CellReader> readers = new ArrayList<>();
    private final BitSet named = new BitSet();
    private boolean quotesMatter;
    private int count;

    SheetRows(Sheet sheet, TypeModel type, HeaderNames names, Parameters parameters) {
        this.sheet = sheet;
        this.type = type;
        Mistakes mistakes = new Mistakes();
        readHeader(names, mistakes);
        mistakes.throwIfAny();
        quotesMatter = !sheet.header().allQuoted();
        sheet.forEachRow(line -> {
            count++;
            quotesMatter |= !line.allQuoted();
            if (hasShapeOfHeader(line, mistakes)) {
                readers.forEach(reader -> reader.observe(line));
            }
        });
        readers.forEach(reader -> reader.settle(parameters, mistakes));
        mistakes.throwIfAny();
    }

    private void readHeader(HeaderNames names, Mistakes mistakes) {
        Line line = sheet.header();
        Map<Field, String> seen = new HashMap<>();
        for (int i = 0; i < line.cells().size(); i++) {
            String header = requireNonNullElse(line.cell(i), "").strip();
            List<Field> meanings = names.meanings(header);
            named.set(i, !header.isEmpty());
            if (header.isEmpty()) {
                continue;
            } else if (meanings.isEmpty()) {
                mistakes.add(
                        line.number(),
                        header,
                        "unknown",
                        "is no attribute of " + type + "." + Suggestions.hint(header, names.all()));
            } else if (meanings.size() > 1) {
                mistakes.add(
                        line.number(),
                        header,
                        "unknown",
                        "could be " + meanings.stream().map(Field::name).collect(Collectors.joining(" or "))
                                + ". Use one of these names.");
            } else if (seen.putIfAbsent(meanings.get(0), header) != null) {
                mistakes.add(
                        line.number(),
                        header,
                        "repeated",
                        "names the same attribute as " + Problem.quote(requireNonNull(seen.get(meanings.get(0)))));
            } else if (!meanings.get(0).isComputed()) {
                readers.add(new CellReader(i, header, meanings.get(0), sheet.separator()));
            }
        }
    }

    private boolean hasShapeOfHeader(Line line, Mistakes mistakes) {
        if (line.cells().size() < named.length()) {
            mistakes.add(
                    line.number(),
                    null,
                    "format",
                    "has " + line.cells().size() + " of the header's " + named.length() + " fields");
            return false;
        }
        for (int i = named.nextClearBit(0); i < line.cells().size(); i = named.nextClearBit(i + 1)) {
            if (!requireNonNullElse(line.cell(i), "").isBlank()) {
                mistakes.add(
                        line.number(),
                        null,
                        "format",
                        "has a value in field " + (i + 1)
                                + ", which has no header. A value that holds the separator needs quotes.");
                return false;
            }
        }
        return true;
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

    boolean has(List<Field> fields) {
        return fields.stream().anyMatch(field -> header(field.name()) != null);
    }

    /** Reads the rows whose lines are wanted. */
    void forEach(IntPredicate wanted, Mistakes mistakes, Consumer<SheetRow> action) {
        sheet.forEachRow(line -> {
            if (wanted.test((int) line.number())) {
                action.accept(new SheetRow((int) line.number(), line.length(), row(line, mistakes)));
            }
        });
    }

    private Row row(Line line, Mistakes mistakes) {
        Row row = new Row(type);
        for (CellReader reader : readers) {
            Object value = reader.read(line, quotesMatter);
            if (value instanceof Misfit misfit && !reader.field.isStored()) {
                mistakes.add(line.number(), reader.header, "type", misfit.reason());
            } else if (value != null || reader.field.nullable()) {
                row.put(reader.field, value);
            }
        }
        return row;
    }
}
