package dev.rowgraph.internal.discovery;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.Table;
import java.util.List;
import java.util.Locale;
import org.springframework.util.PatternMatchUtils;

/**
 * What discovery does beyond reading the catalogue.
 *
 * @param exclude patterns of the tables to leave out, in which {@code *} stands for any text
 * @param grants whether to read what the database's user may do
 */
@Spi
public record DiscoveryOptions(
        List<String> exclude,
        boolean binaryAsText,
        boolean inferReferences,
        boolean viewRelations,
        Naming naming,
        boolean grants) {
    public static final DiscoveryOptions DEFAULT =
            new DiscoveryOptions(List.of(), false, false, false, Naming.LITERAL, true);

    /** How relations are named after tables. */
    public enum Naming {
        /** With the table's name as it is. */
        LITERAL,
        /** In the singular for a to-one, and without a prefix that both tables have. */
        NATURAL
    }

    boolean excludes(Table table) {
        return exclude.stream()
                .map(pattern -> pattern.strip().toLowerCase(Locale.ROOT))
                .anyMatch(pattern -> PatternMatchUtils.simpleMatch(
                        pattern,
                        (pattern.contains(".") ? table.schema() + "." + table.name() : table.name())
                                .toLowerCase(Locale.ROOT)));
    }
}
