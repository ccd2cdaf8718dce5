package dev.rowgraph.web.internal.rest;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.web.internal.capacity.Spool;
import dev.rowgraph.web.internal.csv.CsvExport;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Precondition;
import dev.rowgraph.web.internal.gateway.ReadPage;
import dev.rowgraph.web.internal.gateway.ReadRow;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.gateway.RowTags;
import dev.rowgraph.web.internal.json.PageSink;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.query.QueryBody;
import dev.rowgraph.web.internal.query.ReadQuery;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Content;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import org.springframework.http.ContentDisposition;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Parses a request for a page or a row, and writes the result. */
record ReadRoutes(Caller caller, ApiRequest request, Resource resource) {
    private static final MediaType CSV = new MediaType("text", "csv");

    ApiResponse query() {
        return list(QueryBody.read(request.body().json(), request.parameters(), caller.limits()));
    }

    ApiResponse list(Parameters parameters) {
        return (wantsCsv(parameters) ? export(parameters) : page(parameters)).header("Vary", "Accept");
    }

    private ApiResponse page(Parameters parameters) {
        ReadQuery query = ReadQuery.ofPage(caller, resource.rowType(), parameters.without("format"));
        Spool buffer = caller.allowance().spool();
        Content page = caller.run(new ReadPage<>(resource, query.select(), () -> PageSink.of(query.shape(), buffer)));
        return new ApiResponse(200, Map.of(), "application/json", page);
    }

    /** Whether the request asks for CSV, by {@code format} or by putting it before JSON in {@code Accept}. */
    private boolean wantsCsv(Parameters parameters) {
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
            throw ApiException.badRequest("The header Accept is malformed: " + ApiException.quote(accept) + ".");
        }
    }

    private ApiResponse export(Parameters parameters) {
        Content rows = new CsvExport(caller, resource, parameters.without("format"));
        String name = resource.rowType().name() + ".csv";
        boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(name);
        ContentDisposition file = ContentDisposition.attachment()
                .filename(name, ascii ? null : StandardCharsets.UTF_8)
                .build();
        Content content = request.method().equals("HEAD") ? OutputStream::flush : rows;
        return new ApiResponse(200, Map.of("Content-Disposition", file.toString()), "text/csv;charset=UTF-8", content);
    }

    ApiResponse row() {
        ReadQuery query = ReadQuery.ofRows(caller, resource.rowType(), request.parameters());
        Precondition precondition = request.precondition();
        Row row = caller.run(new ReadRow(resource, query.select(), precondition));
        String tag = RowTags.of(caller, row);
        ApiResponse response = ApiResponse.json(200, json -> new RowWriter(json).row(row, query.shape()));
        if (!RowTags.cover(query.shape())) {
            // A cache would take an unchanged tag to mean that all of the answer is unchanged.
            response = response.header("Cache-Control", "no-store");
        } else if (precondition.knows(tag)) {
            response = ApiResponse.empty(304);
        }
        return response.header("ETag", tag);
    }
}
