package dev.rowgraph.internal.monitor;

import org.jspecify.annotations.Nullable;

/** Counts what one operation does. It ends when the call and each of its connections have, so a stream's ends late. */
public final class Tally {

    private final OperationObserver.Span span;
    private long statements;
    private long rows;
    private int holders = 1;
    private @Nullable Throwable failure;

    Tally(OperationObserver.Span span) {
        this.span = span;
    }

    public void countStatement() {
        statements++;
    }

    public void countRows(long more) {
        rows += more;
    }

    public void fail(Throwable cause) {
        failure = cause;
    }

    /** Keeps the operation going until the result is closed. */
    public AutoCloseable hold() {
        holders++;
        return this::release;
    }

    void release() {
        if (--holders == 0) {
            span.end(statements, rows, failure);
        }
    }
}
