package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.DefinitionException;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.definition.LiveSchema;
import dev.rowgraph.internal.definition.Overlay;
import dev.rowgraph.internal.definition.Readings;
import dev.rowgraph.internal.definition.TypeSettings;
import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Reads a schema, and makes a domain of it. */
@Spi
public final class DomainBuilder implements Domain.Builder {
    private static final Log LOG = LogFactory.getLog(Domain.class);

    private List<String> schemas = List.of();
    private final List<EntityDefinition> definitions = new ArrayList<>();
    private boolean discovery = true;
    private Domain.Validation validation = Domain.Validation.FAIL;
    private int referenceDepth;
    private DiscoveryOptions options = DiscoveryOptions.DEFAULT;
    private Map<String, TypeSettings> settings = Map.of();
    private ZoneId timeZone = ZoneOffset.UTC;

    @Override
    public DomainBuilder schemas(List<String> names) {
        schemas = List.copyOf(names);
        return this;
    }

    @Override
    public DomainBuilder referenceDepth(int levels) {
        if (levels < 0) {
            throw new IllegalArgumentException("The reference depth must not be negative, but is " + levels);
        }
        referenceDepth = levels;
        return this;
    }

    @Override
    public DomainBuilder timeZone(ZoneId zone) {
        timeZone = requireNonNull(zone, "zone");
        return this;
    }

    @Override
    public DomainBuilder definitions(Collection<? extends EntityDefinition> more) {
        definitions.addAll(List.copyOf(more));
        return this;
    }

    @Override
    public DomainBuilder discovery(boolean enabled) {
        discovery = enabled;
        return this;
    }

    @Override
    public DomainBuilder validation(Domain.Validation mode) {
        validation = requireNonNull(mode, "validation");
        return this;
    }

    public DomainBuilder options(DiscoveryOptions given) {
        options = given;
        return this;
    }

    /** What properties say about types, by the names that they use. */
    public DomainBuilder settings(Map<String, TypeSettings> given) {
        settings = Map.copyOf(given);
        return this;
    }

    /** All that a domain is made from, besides definitions and settings. */
    private record Catalogue(Schema schema, Map<TableName, Grants> grants, ViewLineage views) {}

    @Override
    public Domain discover(DataSource dataSource) {
        return source(dataSource).get();
    }

    /** Discovers at each call, and gives the same domain for as long as the catalogue says the same. */
    public Supplier<DomainModel> source(DataSource dataSource) {
        record Discovered(Catalogue catalogue, DomainModel domain) {}
        AtomicReference<@Nullable Discovered> last = new AtomicReference<>();
        return () -> LiveSchema.read(dataSource, (connection, dialect) -> {
            Catalogue catalogue = read(connection, dialect.catalog());
            Discovered known = last.get();
            if (known == null || !known.catalogue().equals(catalogue)) {
                DomainDraft draft = draft(catalogue.schema());
                known = new Discovered(
                        catalogue,
                        finish(
                                draft,
                                Overlay.onDatabase(draft, discovery, connection, dialect),
                                catalogue.grants(),
                                catalogue.views()));
                last.set(known);
            }
            return known.domain();
        });
    }

    private Catalogue read(Connection connection, Catalog catalog) throws SQLException {
        Schema schema = catalog.read(connection, schemas);
        boolean tracesViews = options.viewRelations()
                || settings.values().stream().anyMatch(type -> Boolean.TRUE.equals(type.writable()));
        return new Catalogue(
                schema,
                options.grants() ? catalog.grants(connection, schema) : Map.of(),
                tracesViews ? ViewLineage.read(catalog, connection, schema) : ViewLineage.NONE);
    }

    /** Builds a domain from a schema that was read earlier. There is no database to check the SQL in definitions. */
    public Domain build(Schema schema) {
        DomainDraft draft = draft(schema);
        return finish(draft, Overlay.onSchema(draft, discovery), Map.of(), ViewLineage.NONE);
    }

    /** Applies the definitions to the domain that a remote server describes, keeping its zone and reference depth. */
    public Domain buildOver(DomainDraft described) {
        return finish(described, Overlay.onDescription(described, discovery), Map.of(), ViewLineage.NONE);
    }

    private DomainDraft draft(Schema schema) {
        DomainDraft draft = SchemaDrafts.of(schema, !schemas.isEmpty(), options);
        draft.timeZone = timeZone;
        draft.referenceDepth = referenceDepth;
        if (options.binaryAsText()) {
            Readings.binaryAsText(draft);
        }
        return draft;
    }

    private DomainModel finish(DomainDraft draft, Overlay overlay, Map<TableName, Grants> grants, ViewLineage views) {
        overlay.layTypes(definitions, settings);
        if (options.viewRelations()) {
            views.inheritKeys(draft);
        }
        List<String> inferred = addUndeclaredRelations(draft, overlay.layForeignKeys(), views);
        overlay.layJunctions();
        RelationNames.assign(draft, options.naming());
        report(overlay.afterNaming());
        views.prepareWrites(draft);
        GrantedColumns.apply(draft, grants);

        draft.warnings.forEach(LOG::warn);
        draft.relations()
                .map(relation -> relation.longName)
                .filter(Objects::nonNull)
                .forEach(LOG::warn);
        Stream.ofNullable(GrantedColumns.summary(draft)).forEach(LOG::info);
        if (!inferred.isEmpty()) {
            LOG.info("Rowgraph has inferred these references. An empty value turns one off.\n"
                    + String.join("\n", inferred));
        }
        return new DomainModel(draft);
    }

    /** Views inherit what is inferred for tables, and only their remaining columns are guessed at. */
    private List<String> addUndeclaredRelations(DomainDraft draft, Set<FieldDraft> settled, ViewLineage views) {
        InferredReferences inferred = options.inferReferences() ? new InferredReferences(draft, settled) : null;
        if (inferred != null) {
            inferred.addTo(type -> !type.table.view());
        }
        if (options.viewRelations()) {
            views.inheritReferences(draft);
        }
        if (inferred != null) {
            inferred.addTo(type -> type.table.view());
        }
        InferredReferences.addJunctions(draft);
        return inferred == null ? List.of() : inferred.asProperties();
    }

    private void report(List<String> problems) {
        if (!problems.isEmpty() && validation == Domain.Validation.FAIL) {
            throw new DefinitionException(problems);
        } else if (!problems.isEmpty() && validation == Domain.Validation.WARN) {
            LOG.warn(new DefinitionException(problems).getMessage() + "\nThese declarations are left out.");
        }
    }
}
