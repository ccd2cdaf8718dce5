package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.rowgraph.Entity;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.Content;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.query.ReadQuery;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Streams every match of a list as CSV. */
public final class CsvExport {

    private static final MediaType CSV = new MediaType("text", "csv");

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

    private final Caller caller;
    private final ReadQuery query;
    private final boolean byteOrderMark;

    public CsvExport(Caller caller, TypeModel type, Parameters parameters) {
        this.caller = caller;
        byteOrderMark = "true".equals(parameters.choice("bom", "true", "false"));
        query = ReadQuery.ofExport(caller, type, parameters.without("format", "bom"));
    }

    /** Whether the request asks for CSV, by {@code format} or by putting it before JSON in {@code Accept}. */
    public static boolean isWanted(ApiRequest request, Parameters parameters) {
        String format = parameters.choice("format", "json", "csv");
        String accept = request.header("Accept");
        if (format != null || accept == null || !accept.toLowerCase(Locale.ROOT).contains("csv")) {
            return "csv".equals(format);
        }
        try {
            return MediaType.parseMediaTypes(accept).stream()
                    .filter(type -> type.getQualityValue() > 0)
                    .filter(type -> type.equalsTypeAndSubtype(CSV) || type.includes(MediaType.APPLICATION_JSON))
                    .max(Comparator.comparing(MediaType::getQualityValue).thenComparing(MediaType::isConcrete))
                    .filter(CSV::equalsTypeAndSubtype)
                    .isPresent();
        } catch (InvalidMediaTypeException malformed) {
            throw Problem.badRequest("The header Accept is malformed: " + Problem.quote(accept) + ".");
        }
    }

    /** @param scope narrows the rows to those of a relation */
    public ApiResponse respond(Condition scope, ApiRequest request) {
        boolean headersOnly = request.method().equals("HEAD");
        String name = query.shape().type().name() + ".csv";
        boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(name);
        Content content =
                headersOnly ? OutputStream::flush : out -> write(query.select().where(scope), out);
        return new ApiResponse(200, Map.of("Vary", "Accept"), "text/csv;charset=UTF-8", content)
                .header(
                        "Content-Disposition",
                        ContentDisposition.attachment()
                                .filename(name, ascii ? null : StandardCharsets.UTF_8)
                                .build()
                                .toString());
    }

    private void write(Select select, OutputStream out) throws IOException {
        List<Field> columns = query.shape().fields().stream()
                .filter(field -> !field.isEmbedded() && !(field.origin() instanceof Origin.Transient))
                .toList();
        // Flushed only on success: until the buffers are full, a failure can still become the answer.
        Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        try (Stream<Entity> rows = caller.store().stream(select)) {
            text.write(byteOrderMark ? "\uFEFF" : "");
            Quotes quotes = new Quotes();
            Outline.Maker outlines = new Outline.Maker(
                    new ArrayList<>(columns), i -> columns.get(i).name());
            CsvWriter csv = CsvWriter.builder().quoteStrategy(quotes).build(text);
            writeRecord(csv, columns.stream().map(Field::name).toArray(String[]::new));
            @Nullable String[] cells = new String[columns.size()];
            for (Iterator<Entity> each = rows.iterator(); each.hasNext(); ) {
                Row row = (Row) each.next();
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = cell(row, columns.get(i));
                }
                quotes.everyValue = outlines.of(
                                i -> requireNonNullElse(cells[i], "").strip())
                        .isSuspect();
                writeRecord(csv, cells);
            }
            csv.flush();
        }
    }

    /** Unwraps a failure to write, since the caller takes a checked IOException, and only that, for a client that left. */
    private static void writeRecord(CsvWriter csv, @Nullable String[] cells) throws IOException {
        try {
            csv.writeRecord(cells);
        } catch (UncheckedIOException hungUp) {
            throw requireNonNull(hungUp.getCause());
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
