package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.internal.capacity.Allowance;
import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.security.Principal;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way in for every protocol. It makes a {@link Caller} for each request, and turns failures into one kind. */
public final class Gateway {
    /** All that is derived from the schema. A caller keeps the one that it started with. */
    private final Exposure exposure;

    private final List<AccessPolicy> policies;
    private final Limits limits;
    private final Capacity capacity;

    public Gateway(Exposure exposure, List<AccessPolicy> policies, Limits limits, Capacity capacity) {
        this.capacity = capacity;
        this.exposure = exposure;
        this.policies = List.copyOf(policies);
        this.limits = limits;
    }

    /**
     * Serves one request, from parsing to the end of its answer.
     *
     * @throws ApiException for every failure that is the client's or the database's; any other is thrown as it is
     */
    public void serve(@Nullable Principal principal, Consumer<Caller> request) {
        Allowance allowance = new Allowance(capacity);
        View view = new View(type -> rules(principal, type), limits.get(Limit.MAX_ROWS), limits.timeout(), allowance);
        Caller caller = new Caller(exposure, view, limits, allowance);
        try (allowance) {
            request.accept(caller);
        } catch (RuntimeException failure) {
            throw requireNonNullElse(caller.explain(failure), failure);
        }
    }

    /** The application's own controller decides which types and rows its caller gets, so only hiding applies. */
    public Caller ofOwnController(@Nullable Principal principal) {
        View view = new View(type -> TypeRules.hiding(rules(principal, type).hidden()), Long.MAX_VALUE, null);
        return new Caller(exposure, view, limits, new Allowance(capacity));
    }

    private TypeRules rules(@Nullable Principal principal, TypeModel type) {
        RulesBuilder rules = exposure.rules(type);
        policies.forEach(policy -> policy.restrict(principal, rules));
        return rules.build();
    }
}
