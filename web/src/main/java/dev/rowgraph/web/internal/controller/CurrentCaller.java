package dev.rowgraph.web.internal.controller;

import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.access.Callers;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Finds who is calling the application on this thread. */
final class CurrentCaller {
    private CurrentCaller() {}

    /** Outside a request that is nobody, for whom a policy hides the most. */
    static Caller among(Callers callers) {
        return callers.ofOwnController(
                RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        ? current.getRequest().getUserPrincipal()
                        : null);
    }
}
