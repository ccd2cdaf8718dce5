package dev.rowgraph.web.internal.controller;

import dev.rowgraph.CurrentUser;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The principal of the servlet request that the thread is serving. */
public final class RequestUser implements CurrentUser {
    @Override
    public @Nullable String name() {
        Principal principal = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes
                ? attributes.getRequest().getUserPrincipal()
                : null;
        return principal == null ? null : principal.getName();
    }
}
