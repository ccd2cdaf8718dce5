package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.definition.TypeSettings;
import dev.rowgraph.internal.discovery.DiscoveryOptions;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The domain and the store.
 *
 * @param schemas Schemas to read in place of the connection's own. Types outside the first are named with theirs.
 * @param validation What happens when an entity definition does not fit the schema.
 * @param referenceDepth Levels of to-ones that a select in Java loads unasked.
 * @param timeZone Zone of timestamps that have none.
 * @param types What the database cannot say about each type, by the type's name.
 */
@ConfigurationProperties("rowgraph")
public record RowgraphProperties(
        @DefaultValue List<String> schemas,
        @DefaultValue Discovery discovery,
        @DefaultValue("fail") Domain.Validation validation,
        @DefaultValue("0") int referenceDepth,
        @DefaultValue("UTC") ZoneId timeZone,
        @DefaultValue Logging log,
        @DefaultValue Map<String, TypeSettings> types) {

    public RowgraphProperties {
        if (referenceDepth < 0) {
            throw new StartupException("rowgraph.reference-depth is " + referenceDepth + ".", "Set it to 0 or more.");
        }
    }

    /**
     * @param enabled Whether tables without an entity definition become types.
     * @param exclude Tables to leave out, as name or schema.name, in which * stands for any text.
     * @param binaryAsText Whether binary columns hold UTF-8 text.
     * @param inferReferences Whether a column whose name and type point at one table's key gives a relation.
     * @param viewRelations Whether views inherit the keys and relations of their tables, on PostgreSQL.
     * @param naming How relations are named after tables.
     * @param grants Whether the HTTP API leaves out what the database does not grant its user.
     * @param refresh Time between two readings of the schema, or 0 to read it only on request. Unset, it is read once.
     */
    public record Discovery(
            @DefaultValue("true") boolean enabled,
            @DefaultValue List<String> exclude,
            @DefaultValue("false") boolean binaryAsText,
            @DefaultValue("false") boolean inferReferences,
            @DefaultValue("false") boolean viewRelations,
            @DefaultValue("literal") DiscoveryOptions.Naming naming,
            @DefaultValue("true") boolean grants,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration refresh) {
        public Discovery {
            if (refresh != null && refresh.isNegative()) {
                throw new StartupException(
                        "rowgraph.discovery.refresh is negative.", "Set it to a time such as 30s, or to 0.");
            }
        }

        public DiscoveryOptions options() {
            return new DiscoveryOptions(exclude, binaryAsText, inferReferences, viewRelations, naming, grants);
        }
    }

    /**
     * @param slowStatement Time from which a statement is logged as a warning, or 0 for never.
     * @param values Whether logged statements show the values of their parameters, which may be personal data.
     */
    public record Logging(
            @DefaultValue("1s") Duration slowStatement,
            @DefaultValue("false") boolean values) {

        public Logging {
            if (slowStatement.isNegative()) {
                throw new StartupException(
                        "rowgraph.log.slow-statement is negative.",
                        "Set it to a time such as 500ms, or to 0 for no warnings.");
            }
        }
    }
}
