package dev.rowgraph.testsupport;

import java.util.Map;
import java.util.Set;

record H2Engine(String settings) implements Engine {
    @Override
    public Location create(String name) {
        String url = "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=10000" + settings;
        return new Location(url, "sa", "", () -> Engine.execute(url, "sa", "shutdown"));
    }

    @Override
    public Map<String, String> spellings() {
        return Map.of("text", "varchar", "random_uuid", "random_uuid()", "json_of", "json $1");
    }

    @Override
    public Set<Capability> lacks() {
        return Set.of(Capability.DEFERRED_CONSTRAINTS);
    }
}
