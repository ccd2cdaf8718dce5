package dev.rowgraph.autoconfigure.internal;

/** Rowgraph cannot start, and knows what would help. */
public final class StartupException extends IllegalStateException {

    private static final long serialVersionUID = 1;

    private final String problem;
    private final String action;

    public StartupException(String problem, String action) {
        super(problem + " " + action);
        this.problem = problem;
        this.action = action;
    }

    String problem() {
        return problem;
    }

    String action() {
        return action;
    }
}
