package dev.rowgraph.testsupport;

import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

final class DerbyEngine implements Engine {
    @Override
    public Location create(String name) {
        System.setProperty("derby.locks.deadlockTimeout", "1");
        String url = "jdbc:derby:memory:" + name;
        Engine.execute(url + ";create=true;territory=en_US", "APP", "values 1");
        return new Location(url, "APP", "", () -> drop(url));
    }

    private static void drop(String url) {
        try {
            java.sql.DriverManager.getConnection(url + ";drop=true").close();
        } catch (SQLException e) {
            // Derby reports success as an error.
            if (!"08006".equals(e.getSQLState())) {
                throw new IllegalStateException(e);
            }
        }
    }

    @Override
    public Map<String, String> spellings() {
        return Map.of("now", "current_timestamp", "binary", "varchar(255) for bit data", "uuid", "varchar(36)");
    }

    @Override
    public Set<Capability> lacks() {
        return EnumSet.complementOf(EnumSet.of(
                Capability.COMPUTED_COLUMNS,
                Capability.DROPPING_CONSTRAINTS,
                Capability.ENFORCED_LENGTHS,
                Capability.SCHEMAS,
                Capability.SEQUENCES));
    }
}
