package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.Spi;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The tables that Rowgraph keeps in the user's database, by the feature that needs them. They are a stored format: a
 * later release must read and write them as they are, so a script is never changed, only added.
 */
@Spi
public enum OwnTables {
    HISTORY("rowgraph_change", "rowgraph_feed");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> names;

    OwnTables(String... names) {
        this.names = List.of(names);
    }

    /** SQL names them without quotes or a schema, so each database spells them in its own case. */
    public List<String> names() {
        return names;
    }

    /** Where the jar holds the script that creates them on this platform. */
    public String script(String platform) {
        return "dev/rowgraph/schema/" + name().toLowerCase(Locale.ROOT) + "-" + platform + ".sql";
    }

    /** By the whole name, since a user's own table may begin with {@code rowgraph_} too. */
    public static boolean include(String table) {
        return Stream.of(values()).anyMatch(tables -> tables.names.contains(table.toLowerCase(Locale.ROOT)));
    }
}
