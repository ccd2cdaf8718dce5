package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * History and the change feed.
 *
 * @param types Types whose changes are recorded, or * for all.
 * @param retention How long changes are kept. Without it, for ever.
 */
@ConfigurationProperties(prefix = "rowgraph.history", ignoreUnknownFields = false)
public record HistoryProperties(
        @DefaultValue List<String> types, @Nullable Duration retention) {
    public HistoryProperties {
        types = types.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        if (retention != null && (retention.isNegative() || retention.isZero())) {
            throw new StartupException(
                    "rowgraph.history.retention is not positive.",
                    "Set it to a time such as 30d, or remove it to keep changes for ever.");
        }
    }

    /** The names are checked against this domain, and the answer also holds for the schema's later states. */
    Predicate<TypeModel> recordedIn(Domain domain) {
        List<String> names = domain.types().stream()
                .filter(type -> !type.readOnly())
                .map(type -> type.type().name())
                .toList();
        for (String name : types) {
            if (!name.equals("*") && !names.contains(name)) {
                throw new StartupException(
                        "rowgraph.history.types names '" + name + "', which is no type that can be written."
                                + Suggestions.hint(name, names),
                        "Use Rowgraph's names, such as invoice_line, or * for all.");
            }
        }
        return type -> types.contains("*") || types.contains(type.name());
    }
}
