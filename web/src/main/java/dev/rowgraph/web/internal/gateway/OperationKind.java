package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import org.jspecify.annotations.Nullable;

/** The one list of what the API offers. Routes, allowed methods, the description and OpenAPI are derived from it. */
public enum OperationKind {
    DESCRIBE(Scope.DOMAIN, Action.READ),
    BATCH(Scope.DOMAIN, Action.UPDATE),
    READ_CHANGES(Scope.DOMAIN, Action.READ),
    LIST(Scope.TYPE, Action.READ),
    INSERT(Scope.TYPE, Action.INSERT),
    UPDATE_MATCHING(Scope.TYPE, Action.UPDATE),
    DELETE_MATCHING(Scope.TYPE, Action.DELETE),
    READ(Scope.ROW, Action.READ),
    REPLACE(Scope.ROW, Action.UPDATE),
    UPDATE(Scope.ROW, Action.UPDATE),
    DELETE(Scope.ROW, Action.DELETE),
    RESTORE(Scope.ROW, Action.DELETE),
    READ_HISTORY(Scope.ROW, Action.READ),
    READ_VALUE(Scope.VALUE, Action.READ),
    REPLACE_VALUE(Scope.VALUE, Action.UPDATE),
    READ_RELATED(Scope.TO_ONE, Action.READ),
    LIST_MEMBERS(Scope.TO_MANY, Action.READ),
    ADD_MEMBERS(Scope.TO_MANY, Action.INSERT);

    /** What an operation is addressed to. */
    public enum Scope {
        DOMAIN,
        TYPE,
        ROW,
        /** One attribute of a row, as plain bytes. */
        VALUE,
        TO_ONE,
        TO_MANY;

        public static Scope of(Link link) {
            return link.toMany() ? TO_MANY : TO_ONE;
        }
    }

    private final Scope scope;
    private final Action action;

    OperationKind(Scope scope, Action action) {
        this.scope = scope;
        this.action = action;
    }

    public Scope scope() {
        return scope;
    }

    public String verb() {
        return action.verb();
    }

    /**
     * Whether the properties open it. A policy may still refuse it.
     *
     * @param type the type that it would write; null for the domain
     */
    public boolean isOpen(Caller caller, @Nullable TypeModel type) {
        if (!exists(caller, type)) {
            return false;
        }
        return action == Action.READ || type == null || caller.exposure.isWritable(type);
    }

    /** As {@link #isOpen}, and whether this caller's rules allow it too. */
    public boolean isAllowed(Caller caller, @Nullable TypeModel type) {
        if (!exists(caller, type)) {
            return false;
        }
        if (action == Action.READ) {
            return true;
        }
        return type == null
                ? caller.schema().types().stream().anyMatch(caller.exposure::isWritable)
                : caller.schema().allows(type, action) || (this == REPLACE && Change.mayCreate(caller, type));
    }

    /** Some operations belong to a feature that must be turned on. */
    public boolean exists(Caller caller, @Nullable TypeModel type) {
        return switch (this) {
            case READ_CHANGES -> caller.store.history() != null;
            case READ_HISTORY -> type != null && ReadChanges.isRecorded(caller, type);
            case RESTORE -> type != null && type.deletionMark() != null;
            default -> true;
        };
    }
}
