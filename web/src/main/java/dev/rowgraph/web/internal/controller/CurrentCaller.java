package dev.rowgraph.web.internal.controller;

import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Gateway;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Finds who is calling the application on this thread. */
final class CurrentCaller {
    private CurrentCaller() {}

    /** Outside a request, the policies are asked about a null principal. */
    static Caller among(Gateway gateway, @Nullable TypeModel shown) {
        return gateway.ofOwnController(
                RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        ? current.getRequest().getUserPrincipal()
                        : null,
                shown);
    }
}
