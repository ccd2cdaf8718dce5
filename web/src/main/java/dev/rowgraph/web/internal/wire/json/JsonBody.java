package dev.rowgraph.web.internal.wire.json;

import dev.rowgraph.web.internal.wire.Content;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** JSON that is written straight to its destination, whatever the application's Jackson settings. */
public interface JsonBody extends Content {
    void write(JsonGenerator json);

    @Override
    default void writeTo(OutputStream out) {
        // Closed only on success, since closing would send what has been buffered.
        JsonGenerator json = Json.generator(out);
        write(json);
        json.close();
    }

    /** Maps, collections, texts, numbers, booleans and other bodies, nested in any way. */
    static JsonBody of(@Nullable Object tree) {
        return json -> Json.writeTree(json, tree);
    }

    /** The same JSON, written now, so that later changes to its source do not show. */
    default JsonBody rendered() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeTo(bytes);
        String text = bytes.toString(StandardCharsets.UTF_8);
        return json -> json.writeRawValue(text);
    }
}
