package dev.rowgraph.model;

/**
 * Thrown by a listener to stop a change that has been announced and not yet made. It reaches whoever asked for the
 * change.
 *
 * @since 1.0
 */
public final class CancelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CancelException() {
        super("The change was cancelled");
    }
}
