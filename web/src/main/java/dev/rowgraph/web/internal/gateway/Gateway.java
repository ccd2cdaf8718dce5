package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.internal.store.LiveDomain;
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
    /** All that is derived from the schema, for each of its last states, the newest first. A caller keeps the one that it started with. */
    private volatile List<Exposure> exposures;

    private final List<AccessPolicy> policies;
    private final Limits limits;
    private final Capacity capacity;
    private final boolean searchIgnoresAccents;

    public Gateway(
            Exposure exposure,
            List<AccessPolicy> policies,
            Limits limits,
            Capacity capacity,
            boolean searchIgnoresAccents) {
        this.searchIgnoresAccents = searchIgnoresAccents;
        this.capacity = capacity;
        exposures = List.of(exposure);
        this.policies = List.copyOf(policies);
        this.limits = limits;
    }

    /** Serves each new state of the schema, and refuses one that the access properties do not fit. */
    public void followSchema() {
        DefaultEntityStore store = exposures.get(0).store();
        LiveDomain live = store.liveDomain();
        if (live != null) {
            live.follow(store.domain(), next -> {
                List<Exposure> prepared =
                        LiveDomain.newestFirst(exposures.get(0).over(next), exposures);
                return () -> exposures = prepared;
            });
        }
    }

    /**
     * Serves one request, from parsing to the end of its answer.
     *
     * @throws ApiException for every failure that is the client's or the database's; any other is thrown as it is
     */
    public void serve(@Nullable Principal principal, Consumer<Caller> request) {
        Exposure exposure = exposures.get(0);
        Allowance allowance = new Allowance(capacity);
        View view = new View(
                type -> rules(exposure, principal, type), limits.get(Limit.MAX_ROWS), limits.timeout(), allowance);
        Caller caller = new Caller(exposure, view, limits, allowance, searchIgnoresAccents);
        try (allowance) {
            request.accept(caller);
        } catch (RuntimeException failure) {
            throw requireNonNullElse(caller.explain(failure), failure);
        }
    }

    /**
     * The application's own controller decides which types and rows its caller gets, so only hiding applies.
     *
     * @param shown the type of a row to show, which may be from before the schema changed; null for none
     */
    public Caller ofOwnController(@Nullable Principal principal, @Nullable TypeModel shown) {
        List<Exposure> known = exposures;
        Exposure exposure = known.stream()
                .filter(each -> shown == null || each.store().domain().has(shown))
                .findFirst()
                .orElse(known.get(0));
        View view = new View(
                type -> TypeRules.hiding(rules(exposure, principal, type).hidden()), Long.MAX_VALUE, null);
        return new Caller(exposure, view, limits, new Allowance(capacity), searchIgnoresAccents);
    }

    private TypeRules rules(Exposure exposure, @Nullable Principal principal, TypeModel type) {
        RulesBuilder rules = exposure.rules(type);
        policies.forEach(policy -> policy.restrict(principal, rules));
        return rules.build();
    }
}
