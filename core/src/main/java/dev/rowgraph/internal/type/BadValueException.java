package dev.rowgraph.internal.type;

import dev.rowgraph.internal.Spi;

/** A value is not of the wanted type. The message continues a sentence: "must be a whole number". */
@Spi
public final class BadValueException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String reason;

    public BadValueException(String reason) {
        super(reason);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
