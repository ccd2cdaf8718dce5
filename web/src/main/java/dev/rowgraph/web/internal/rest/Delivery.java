package dev.rowgraph.web.internal.rest;

import dev.rowgraph.web.internal.capacity.Allowance;
import dev.rowgraph.web.internal.capacity.Relay;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.wire.Content;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.exc.JacksonIOException;

/** Sends one answer. That of a request which holds much goes through a relay, so that the request can end first. */
final class Delivery implements AutoCloseable {
    private static final Log LOG = LogFactory.getLog(Delivery.class);

    private final HttpServletResponse response;
    private @Nullable Relay relay;
    private @Nullable Content content;

    Delivery(HttpServletResponse response) {
        this.response = response;
    }

    /** @param allowance what the request holds; null if it has ended */
    void send(ApiResponse answer, @Nullable Allowance allowance) {
        content = answer.content();
        response.setStatus(answer.status());
        // Vary is added to, since CORS sets it too.
        answer.headers().forEach((name, value) -> {
            if (name.equals("Vary")) {
                response.addHeader(name, value);
            } else {
                response.setHeader(name, value);
            }
        });
        response.setHeader("X-Content-Type-Options", "nosniff");
        if (response.containsHeader("Access-Control-Allow-Origin")) {
            response.addHeader("Access-Control-Expose-Headers", "ETag, Location, Preference-Applied, Retry-After");
        }
        if (answer.content() != null) {
            response.setContentType(answer.contentType());
            try {
                OutputStream out = response.getOutputStream();
                relay = allowance != null && allowance.holdsMuch() ? allowance.relay(out, response::isCommitted) : null;
                answer.content().writeTo(relay != null ? relay : out);
            } catch (IOException | JacksonIOException hungUp) {
                LOG.debug("The client did not take the answer", hungUp);
            }
        }
    }

    /** That of the answer which was sent. */
    @Nullable
    Content content() {
        return content;
    }

    /** Waits until the client has all of the answer, or has gone. */
    void finish() {
        try {
            if (relay != null) {
                relay.finish();
            }
        } catch (IOException cutOff) {
            LOG.debug("The client did not take the answer", cutOff);
        }
    }

    @Override
    public void close() {
        if (relay != null) {
            relay.close();
        }
    }
}
