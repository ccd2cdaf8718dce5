package dev.rowgraph.web.internal.gateway;

import java.util.List;

/** A property names something that the domain does not have, or asks for the impossible. */
public final class ExposureException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    ExposureException(List<String> errors) {
        super(String.join("\n", errors));
    }
}
