package dev.rowgraph.web.internal.rest;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Change;
import dev.rowgraph.web.internal.gateway.Input;
import dev.rowgraph.web.internal.gateway.Precondition;
import dev.rowgraph.web.internal.gateway.ReadRow;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.rest.http.RequestBody;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Escapes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpRange;
import org.springframework.util.DigestUtils;

/** Reads and replaces one binary or text value as plain bytes. Its tag is that of the value, not of the row. */
record ValueRoutes(Caller caller, ApiRequest request, Resource resource, Field field) {
    private static final Precondition NONE = new Precondition(null, null);

    static ValueRoutes of(Caller caller, ApiRequest request, Resource resource) {
        request.parameters().allowOnly();
        String name = Escapes.percentDecode(request.segments().get(3));
        if (caller.schema().find(resource.type(), name) instanceof Field field
                && field.isSelectable()
                && (field.valueType() == ValueType.BINARY || field.valueType() == ValueType.TEXT)) {
            return new ValueRoutes(caller, request, resource, field);
        }
        throw ErrorCode.NOT_FOUND.exception(
                resource.type() + " has no binary or text attribute " + ApiException.quote(name) + ".");
    }

    ApiResponse read() {
        Object value = stored();
        if (value == null) {
            throw ErrorCode.NOT_FOUND.exception(field + " is null in this row.");
        }
        byte[] bytes = bytes(value);
        String tag = tag(bytes);
        request.precondition().requireMatch(tag);
        return (request.precondition().knows(tag) ? ApiResponse.empty(304) : content(bytes, tag))
                .header("ETag", tag)
                .header("Accept-Ranges", "bytes")
                // Anybody may have stored a page with scripts here, so a browser must never show it.
                .header("Content-Disposition", "attachment")
                .header("X-Content-Type-Options", "nosniff")
                .header("Content-Security-Policy", "sandbox; default-src 'none'");
    }

    private ApiResponse content(byte[] bytes, String tag) {
        String type = field.valueType() == ValueType.BINARY ? "application/octet-stream" : "text/plain;charset=UTF-8";
        HttpRange range = range(tag);
        if (range == null) {
            return new ApiResponse(200, Map.of(), type, out -> out.write(bytes));
        }
        long start = range.getRangeStart(bytes.length);
        long end = range.getRangeEnd(bytes.length);
        return start > end
                ? ApiResponse.empty(416).header("Content-Range", "bytes */" + bytes.length)
                : new ApiResponse(
                        206,
                        Map.of("Content-Range", "bytes " + start + "-" + end + "/" + bytes.length),
                        type,
                        out -> out.write(bytes, (int) start, (int) (end - start + 1)));
    }

    /** Null for the whole value, which HTTP allows as the answer to several ranges or to a malformed one. */
    private @Nullable HttpRange range(String tag) {
        try {
            List<HttpRange> ranges = HttpRange.parseRanges(request.header("Range"));
            return ranges.size() == 1
                            && requireNonNullElse(request.header("If-Range"), tag)
                                    .equals(tag)
                    ? ranges.get(0)
                    : null;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    ApiResponse replace() {
        Object value = sent(request.body().raw());
        Precondition precondition = request.precondition();
        boolean conditional = !precondition.equals(NONE);
        Object current = conditional ? stored() : null;
        precondition.requireForValue(current == null ? null : tag(bytes(current)));
        caller.run(new Change(
                resource,
                false,
                NONE,
                () -> {
                    Row row = new Row(resource.type());
                    row.put(field, value);
                    IdentityHashMap<Row, Map<Field, @Nullable Object>> expected = new IdentityHashMap<>();
                    if (conditional) {
                        expected.put(row, Collections.singletonMap(field, current));
                    }
                    return new Input(List.of(row), expected, Map.of(), new ArrayList<>(), Map::of, false);
                },
                null));
        return ApiResponse.empty(204);
    }

    private Object sent(RequestBody.Raw body) {
        Charset charset = requireNonNullElse(body.charset(), StandardCharsets.UTF_8);
        try {
            return field.fromWire(
                    field.valueType() == ValueType.BINARY
                            ? body.bytes()
                            : charset.newDecoder()
                                    .decode(ByteBuffer.wrap(body.bytes()))
                                    .toString());
        } catch (CharacterCodingException notText) {
            throw ApiException.badRequest("The body is not " + charset + ". Name its charset in Content-Type.");
        } catch (BadValueException bad) {
            throw ApiException.badRequest("The body " + bad.reason() + ".");
        }
    }

    private @Nullable Object stored() {
        Select select =
                Select.from(resource.type().type()).attributes(field.handle()).referenceDepth(0);
        return caller.run(new ReadRow(resource, select, NONE)).value(field);
    }

    private byte[] bytes(Object value) {
        return field.toWire(value) instanceof byte[] bytes
                ? bytes
                : field.format(value).getBytes(StandardCharsets.UTF_8);
    }

    private static String tag(byte[] bytes) {
        return '"' + DigestUtils.md5DigestAsHex(bytes) + '"';
    }
}
