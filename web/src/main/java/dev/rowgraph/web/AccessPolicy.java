package dev.rowgraph.web;

import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Narrows, for each caller, what the {@code rowgraph.rest} properties open. Every bean of this type applies.
 *
 * <pre>{@code
 * @Bean
 * AccessPolicy ownProjectsOnly() {
 *     return (caller, access) -> {
 *         if (caller == null) {
 *             access.allowOnly();
 *         } else if (access.type().equals(Project.TYPE)) {
 *             access.confineTo(Project.OWNER, caller.getName());
 *         }
 *     };
 * }
 * }</pre>
 *
 * <p>The rules hold on every path to a row. They do not apply to the {@code EntityStore} bean.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface AccessPolicy {
    /**
     * Called on the request's thread, at most once in a request for each type that the request touches.
     *
     * @param caller the request's principal; null if nobody has logged in
     */
    void restrict(@Nullable Principal caller, TypeAccess access);
}
