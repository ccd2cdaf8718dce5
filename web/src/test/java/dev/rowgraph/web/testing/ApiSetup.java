package dev.rowgraph.web.testing;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.internal.gateway.Exposure;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.rest.events.Subscribers;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What the test server is to serve. Every type is exposed and writable unless that is narrowed. */
public final class ApiSetup {
    private final DefaultEntityStore store;
    private final List<AccessPolicy> policies = new ArrayList<>();
    private final Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    private List<String> exposed = List.of("*");
    private List<String> writable = List.of("*");
    private List<String> hidden = List.of();
    private List<String> readOnly = List.of();
    private Duration timeout = Limits.DEFAULTS.timeout();

    private Capacity capacity = new Capacity(new Capacity.Settings(
            Runtime.getRuntime().maxMemory() / 2, 1L << 32, 5, Duration.ofSeconds(30), Duration.ZERO));

    private boolean ignoresAccents;

    ApiSetup(JdbcEntityStore store) {
        this.store = (DefaultEntityStore) store;
    }

    public ApiSetup expose(String... types) {
        exposed = List.of(types);
        return this;
    }

    public ApiSetup writable(String... types) {
        writable = List.of(types);
        return this;
    }

    public ApiSetup hidden(String... attributes) {
        hidden = List.of(attributes);
        return this;
    }

    public ApiSetup readOnly(String... attributes) {
        readOnly = List.of(attributes);
        return this;
    }

    public ApiSetup policy(AccessPolicy policy) {
        policies.add(policy);
        return this;
    }

    public ApiSetup limit(Limit limit, long value) {
        limits.put(limit, value);
        return this;
    }

    public ApiSetup timeout(Duration each) {
        timeout = each;
        return this;
    }

    public ApiSetup capacity(Capacity shared) {
        capacity = shared;
        return this;
    }

    public ApiSetup ignoringAccents() {
        ignoresAccents = true;
        return this;
    }

    public Gateway gateway() {
        Exposure exposure = new Exposure(store, new Exposure.Settings(exposed, writable, hidden, readOnly));
        return new Gateway(exposure, policies, new Limits(limits, timeout), capacity, ignoresAccents);
    }

    /** Points the server at this, in place of whatever it served before. */
    public Api serve() {
        return serve(new Subscribers(Subscribers.Times.USUAL));
    }

    public Api serve(Subscribers subscribers) {
        TestServer.serve(gateway(), subscribers);
        return new Api(Map.of());
    }
}
