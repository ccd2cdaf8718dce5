package dev.rowgraph.testsupport;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One server for both drivers, unless a MySQL server is asked for, with a database for each test. */
record MariaDbEngine(String driver) implements Engine {
    private static final String USER = "root";
    private static final Pattern ADDED_REFERENCE = Pattern.compile("(add column (\\w+) \\w+) references");
    private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"((?:[^\"]|\"\")*)\"");

    private boolean onMySql() {
        return driver.equals("mysql") && MySqlServer.isAskedFor();
    }

    @Override
    public Location create(String name) {
        int port = onMySql() ? MySqlServer.port() : MariaDbServer.port();
        String admin = "jdbc:mariadb://127.0.0.1:" + port + "/";
        Engine.execute(admin, USER, "create database " + name);
        String url = "jdbc:" + driver + "://127.0.0.1:" + port + "/" + name + "?sslMode=DISABLED";
        return new Location(url, USER, "", () -> Engine.execute(admin, USER, "drop database " + name));
    }

    @Override
    public Map<String, String> spellings() {
        return Map.ofEntries(
                Map.entry("float", "float"),
                Map.entry("uuid", onMySql() ? "char(36)" : "uuid"),
                Map.entry("utc", "convert_tz('$1', '+00:00', @@session.time_zone)"),
                Map.entry("identity", "int auto_increment primary key"),
                Map.entry("big_identity", "bigint auto_increment primary key"),
                Map.entry("timestamp", "datetime(6)"),
                Map.entry("timestamptz", "timestamp(6)"),
                Map.entry("now", "current_timestamp(6)"),
                Map.entry("text", "text"),
                Map.entry("clob", "longtext"),
                Map.entry("blob", "longblob"),
                Map.entry("random_uuid", "(uuid())"),
                Map.entry("computed", "generated always as ($1) stored"));
    }

    @Override
    public String adapt(String statement) {
        // MySQL 8 ignores a reference that is part of a column.
        String portable = ADDED_REFERENCE.matcher(statement).replaceAll("$1, add foreign key ($2) references");
        return QUOTED.matcher(portable)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group().replace("\\", "\\\\")
                                : "`" + found.group(1).replace("\"\"", "\"").replace("`", "``") + "`"));
    }

    @Override
    public Set<Capability> lacks() {
        Set<Capability> lacking = EnumSet.of(Capability.ARRAYS, Capability.DEFERRED_CONSTRAINTS, Capability.DOMAINS);
        if (driver.equals("mysql")) {
            lacking.add(Capability.SEQUENCES);
        }
        if (onMySql()) {
            lacking.addAll(Set.of(
                    Capability.UUIDS,
                    Capability.UUID_DEFAULTS,
                    Capability.SEQUENCE_DEFAULTS,
                    Capability.MARIADB_FEATURES,
                    Capability.MIXED_KEY_TYPES));
        }
        return lacking;
    }
}
