package dev.rowgraph.web.internal.rest.events;

import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.web.internal.gateway.Feed;
import dev.rowgraph.web.internal.json.ChangeWriter;
import dev.rowgraph.web.internal.wire.Content;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An answer of server-sent events. The request writes the first page, and {@link Subscribers} the rest. Where they cannot,
 * the answer ends after that page, and the client connects again for the next.
 *
 * @param feed null if only a request can read it
 */
public record EventStream(ChangePage first, @Nullable Feed feed) implements Content {
    public static final String TYPE = "text/event-stream";

    /** The most changes that wait in memory for one subscriber. */
    public static final int PAGE = 100;

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write(ascii("retry: 1000\n"));
        out.write(events(first));
    }

    /** Past changes that the caller does not see, a last id without data moves the client's position on. */
    static byte[] events(ChangePage page) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (ChangePage.Entry entry : page.entries()) {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            ChangeWriter.change(entry, page.sight()).writeTo(json);
            // A json column is sent with its own line breaks, which would end the event.
            String data =
                    json.toString(StandardCharsets.UTF_8).replace('\n', ' ').replace('\r', ' ');
            out.writeBytes(("id: " + entry.position() + "\ndata: " + data + "\n\n").getBytes(StandardCharsets.UTF_8));
        }
        List<ChangePage.Entry> entries = page.entries();
        if (entries.isEmpty() || entries.get(entries.size() - 1).position() != page.next()) {
            out.writeBytes(position(page.next()));
        }
        return out.toByteArray();
    }

    static byte[] position(long position) {
        return ascii("id: " + position + "\n\n");
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
