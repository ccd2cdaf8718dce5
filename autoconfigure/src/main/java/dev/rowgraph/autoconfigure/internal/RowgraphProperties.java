package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.domain.Domain;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The domain and the store.
 *
 * @param schemas Schemas to read in place of the connection's own. Types outside the first are named with theirs.
 * @param validation What happens when an entity definition does not fit the schema.
 * @param referenceDepth Levels of to-ones that a select in Java loads unasked.
 * @param timeZone Zone of timestamps that have none.
 */
@ConfigurationProperties("rowgraph")
public record RowgraphProperties(
        @DefaultValue List<String> schemas,
        @DefaultValue Discovery discovery,
        @DefaultValue("fail") Domain.Validation validation,
        @DefaultValue("0") int referenceDepth,
        @DefaultValue("UTC") ZoneId timeZone,
        @DefaultValue Logging log) {

    public RowgraphProperties {
        if (referenceDepth < 0) {
            throw new StartupException("rowgraph.reference-depth is " + referenceDepth + ".", "Set it to 0 or more.");
        }
    }

    /** @param enabled Whether tables without an entity definition become types. */
    public record Discovery(@DefaultValue("true") boolean enabled) {}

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
