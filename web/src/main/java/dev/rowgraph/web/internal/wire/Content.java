package dev.rowgraph.web.internal.wire;

import java.io.IOException;
import java.io.OutputStream;

/** The body of a response, which is written once the status is settled. */
@FunctionalInterface
public interface Content {
    void writeTo(OutputStream out) throws IOException;
}
