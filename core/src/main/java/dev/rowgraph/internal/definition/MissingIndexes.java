package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.SchemaSql;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.UniqueKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** Finds the foreign keys whose children the database can only find by reading the whole table. */
@Spi
public final class MissingIndexes {

    /** @param statement would make the index */
    public record Missing(Link link, List<String> columns, String statement) {}

    private MissingIndexes() {}

    public static List<Missing> find(DomainModel domain, DataSource dataSource) {
        return LiveSchema.read(dataSource, (connection, dialect) -> {
            Map<List<String>, Table> live =
                    dialect.catalog().read(connection, LiveSchema.names(domain)).tables().stream()
                            .collect(Collectors.toMap(MissingIndexes::nameOf, table -> table));
            List<Missing> missing = new ArrayList<>();
            for (TypeModel type : domain.models()) {
                Table table = type.isTable() ? live.get(nameOf(type.table())) : null;
                if (table == null || table.view()) {
                    continue;
                }
                for (Link link : type.owningLinks()) {
                    List<String> columns = link.sourceFields().stream()
                            .map(field -> field.column().name())
                            .toList();
                    if (Stream.concat(
                                    table.indexes().stream(),
                                    Stream.ofNullable(table.primaryKey()).map(UniqueKey::columns))
                            .noneMatch(index -> serves(index, columns))) {
                        missing.add(new Missing(
                                link, columns, new SchemaSql(dialect.identifiers()).createIndex(type, columns)));
                    }
                }
            }
            return missing;
        });
    }

    private static List<String> nameOf(Table table) {
        return List.of(table.schema(), table.name());
    }

    private static boolean serves(List<String> index, List<String> columns) {
        return index.size() >= columns.size()
                && index.subList(0, columns.size()).containsAll(columns);
    }
}
