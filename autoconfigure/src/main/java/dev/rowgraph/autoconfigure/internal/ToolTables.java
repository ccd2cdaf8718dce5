package dev.rowgraph.autoconfigure.internal;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.schema.Table;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.logging.LogFactory;

/** Finds the tables that are not the application's own, which {@code rowgraph.rest.expose=*} opens all the same. */
public final class ToolTables {
    private static final Set<String> OF_MIGRATION_TOOLS = Set.of(
            "schema_migrations",
            "ar_internal_metadata",
            "alembic_version",
            "django_migrations",
            "knex_migrations",
            "knex_migrations_lock",
            "_prisma_migrations",
            "__efmigrationshistory",
            "goose_db_version",
            "sequelizemeta",
            "schema_version",
            "doctrine_migration_versions",
            "_sqlx_migrations");

    private ToolTables() {}

    public static void suggestExcluding(DomainModel domain) {
        String names = domain.models().stream()
                .map(TypeModel::table)
                .filter(table -> table.is(Table.Trait.OF_EXTENSION)
                        || OF_MIGRATION_TOOLS.contains(table.name().toLowerCase(Locale.ROOT)))
                .map(Table::name)
                .collect(joining(","));
        if (!names.isEmpty()) {
            LogFactory.getLog(Domain.class)
                    .warn(
                            "rowgraph.rest.expose=* opens tables of an extension or a migration tool. To leave them out, set rowgraph.discovery.exclude="
                                    + names);
        }
    }
}
