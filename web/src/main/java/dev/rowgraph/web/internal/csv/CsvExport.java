package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.rowgraph.Attribute;
import dev.rowgraph.internal.entity.PageFacts;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.gateway.StreamRows;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.query.ReadQuery;
import dev.rowgraph.web.internal.wire.Content;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams every match of a list as CSV. */
public final class CsvExport implements Content {

    /** Quotes also what an import would trim or doubt, and what a spreadsheet with another separator would split. */
    private static final class Quotes implements QuoteStrategy {

        /** Set for a row that looks like a total, a footer or a header. The quotes tell an import that it is none. */
        boolean everyValue;

        @Override
        public boolean quoteEmpty(int line, int field) {
            return true;
        }

        @Override
        public boolean quoteValue(int line, int field, String value) {
            return everyValue
                    || value.strip().length() != value.length()
                    || value.indexOf(';') >= 0
                    || value.indexOf('\t') >= 0
                    || value.indexOf('|') >= 0
                    || value.equals(Lines.END_OF_FILE)
                    || CellReader.looksRounded(Formulas.restore(value));
        }
    }

    private final ReadQuery query;
    private final List<ParentColumn> ofParents = new ArrayList<>();
    private final HeaderNames names;
    private final boolean byteOrderMark;
    private final Consumer<RowSink<?>> matches;

    public CsvExport(Caller caller, Resource resource, Parameters parameters) {
        byteOrderMark = "true".equals(parameters.choice("bom", "true", "false"));
        query = ReadQuery.ofExport(
                caller, resource.rowType(), takeParentColumns(caller, resource.rowType(), parameters.without("bom")));
        names = new HeaderNames(caller, resource.rowType());
        matches = caller.run(new StreamRows(resource, withParents(query.select(), caller.limits())));
    }

    /** Notes the parents' attributes among the fields, and returns the parameters without them. */
    private Parameters takeParentColumns(Caller caller, TypeModel type, Parameters parameters) {
        Parameters own = parameters.without("fields");
        own.add("fields", "");
        for (String name : parameters.list("fields").stream().distinct().toList()) {
            ParentColumn column = ParentColumn.named(caller.schema(), type, name);
            if (column != null && column.name().equals(name)) {
                ofParents.add(column);
            } else {
                own.add("fields", name);
            }
        }
        return ofParents.isEmpty() ? parameters : own;
    }

    private Select withParents(Select rows, Limits limits) {
        List<Link> links = ofParents.stream().map(ParentColumn::link).distinct().toList();
        limits.check(Limit.MAX_INCLUDES, links.size(), "The number of included relations");
        Select select = rows;
        for (Link link : links) {
            List<Attribute<?>> attributes = ofParents.stream()
                    .filter(column -> column.link() == link)
                    .<Attribute<?>>map(column -> column.field().handle())
                    .toList();
            select = select.include(link.handle(), parent -> parent.attributes(attributes));
        }
        return select;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        List<Field> columns = query.shape().fields().stream()
                .filter(field -> !field.isEmbedded() && !(field.origin() instanceof Origin.Transient))
                .toList();
        // Flushed only on success: until the buffers are full, a failure can still become the answer.
        // The buffer also cuts a long value into pieces, which the encoder would copy whole.
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        text.write(byteOrderMark ? "\uFEFF" : "");
        try {
            CsvSink lines = new CsvSink(text, columns, ofParents, names);
            matches.accept(lines);
            lines.csv.flush();
        } catch (HungUp hungUp) {
            throw hungUp.failure;
        }
    }

    /** The caller takes a checked IOException, and only that, for a client that left. The application's code may throw others. */
    private static final class HungUp extends RuntimeException {
        private static final long serialVersionUID = 1;
        final IOException failure;

        HungUp(IOException failure) {
            super(failure);
            this.failure = failure;
        }
    }

    /** Writes the header, and then a line for each row. */
    private static final class CsvSink implements RowSink<CsvWriter> {
        final CsvWriter csv;
        private final List<Field> columns;
        private final List<ParentColumn> ofParents;
        private final Quotes quotes = new Quotes();
        private final Outline.Maker outlines;
        private final @Nullable String[] cells;

        CsvSink(Writer text, List<Field> columns, List<ParentColumn> ofParents, HeaderNames names) {
            this.ofParents = ofParents;
            this.columns = columns;
            csv = CsvWriter.builder().quoteStrategy(quotes).build(text);
            List<@Nullable Field> meanings = new ArrayList<>(columns);
            ofParents.forEach(column -> meanings.add(column.foreignKey()));
            outlines = new Outline.Maker(meanings, names);
            cells = Stream.concat(
                            columns.stream().map(Field::name),
                            ofParents.stream().map(ParentColumn::name))
                    .toArray(String[]::new);
            writeCells();
        }

        @Override
        public void take(Row row) {
            for (int i = 0; i < columns.size(); i++) {
                cells[i] = cell(row, columns.get(i));
            }
            for (int i = 0; i < ofParents.size(); i++) {
                Row parent = row.related(ofParents.get(i).link());
                cells[columns.size() + i] =
                        parent == null ? null : cell(parent, ofParents.get(i).field());
            }
            quotes.everyValue =
                    outlines.of(i -> requireNonNullElse(cells[i], "").strip()).isSuspect();
            writeCells();
        }

        private void writeCells() {
            try {
                csv.writeRecord(cells);
            } catch (UncheckedIOException failure) {
                throw new HungUp(requireNonNull(failure.getCause()));
            }
        }

        @Override
        public boolean keepsRows() {
            return false;
        }

        @Override
        public CsvWriter finish(PageFacts page) {
            return csv;
        }
    }

    private static @Nullable String cell(Row row, Field field) {
        Object value = row.has(field) ? row.value(field) : row.shown(field);
        if (value == null) {
            return null;
        }
        Object wire = field.toWire(value);
        String text = ValueText.format(wire);
        return wire instanceof Number && !text.equals("-Infinity") ? text : Formulas.disarm(text);
    }
}
