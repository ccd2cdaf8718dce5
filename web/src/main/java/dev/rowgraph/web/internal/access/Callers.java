package dev.rowgraph.web.internal.access;

import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.internal.http.Limit;
import dev.rowgraph.web.internal.http.Limits;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the view of each request. */
public final class Callers {
    private final DefaultEntityStore store;
    private final Exposure exposure;
    private final List<AccessPolicy> policies;
    private final Limits limits;

    public Callers(DefaultEntityStore store, Exposure exposure, List<AccessPolicy> policies, Limits limits) {
        this.store = store;
        this.exposure = exposure;
        this.policies = List.copyOf(policies);
        this.limits = limits;
    }

    public Limits limits() {
        return limits;
    }

    public Caller of(@Nullable Principal principal) {
        View view = new View(type -> rules(principal, type), limits.get(Limit.MAX_ROWS), limits.timeout());
        return new Caller(store.restrictedTo(view), view, exposure, limits);
    }

    /** The application's own code decides which types and rows its caller gets, so only what is hidden stays so. */
    public Caller ofOwnController(@Nullable Principal principal) {
        View view = new View(type -> TypeRules.hiding(rules(principal, type).hidden()), Long.MAX_VALUE, null);
        return new Caller(store, view, exposure, limits);
    }

    private TypeRules rules(@Nullable Principal principal, TypeModel type) {
        RulesBuilder rules = exposure.rules(type);
        policies.forEach(policy -> policy.restrict(principal, rules));
        return rules.build();
    }
}
