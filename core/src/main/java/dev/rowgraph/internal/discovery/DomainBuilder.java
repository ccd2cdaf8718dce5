package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.DefinitionException;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.definition.LiveSchema;
import dev.rowgraph.internal.definition.Overlay;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.schema.Schema;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Reads a schema, and makes a domain of it. */
public final class DomainBuilder implements Domain.Builder {
    private static final Log LOG = LogFactory.getLog(Domain.class);

    private List<String> schemas = List.of();
    private final List<EntityDefinition> definitions = new ArrayList<>();
    private boolean discovery = true;
    private Domain.Validation validation = Domain.Validation.FAIL;
    private int referenceDepth;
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

    @Override
    public Domain discover(DataSource dataSource) {
        return LiveSchema.read(dataSource, (connection, dialect) -> {
            DomainDraft draft = draft(dialect.catalog().read(connection, schemas));
            return finish(draft, Overlay.onDatabase(draft, discovery, connection, dialect));
        });
    }

    /** Builds a domain from a schema that was read earlier. There is no database to check the SQL in definitions. */
    public Domain build(Schema schema) {
        DomainDraft draft = draft(schema);
        return finish(draft, Overlay.onSchema(draft, discovery));
    }

    /** Applies the definitions to the domain that a remote server describes, keeping its zone and reference depth. */
    public Domain buildOver(DomainDraft described) {
        return finish(described, Overlay.onDescription(described, discovery));
    }

    private DomainDraft draft(Schema schema) {
        DomainDraft draft = SchemaDrafts.of(schema, !schemas.isEmpty());
        draft.timeZone = timeZone;
        draft.referenceDepth = referenceDepth;
        return draft;
    }

    private Domain finish(DomainDraft draft, Overlay overlay) {
        overlay.beforeNaming(definitions);
        RelationNames.assign(draft);
        List<String> problems = overlay.afterNaming();
        if (!problems.isEmpty() && validation == Domain.Validation.FAIL) {
            throw new DefinitionException(problems);
        } else if (!problems.isEmpty() && validation == Domain.Validation.WARN) {
            LOG.warn(new DefinitionException(problems).getMessage() + "\nThese declarations are left out.");
        }
        draft.warnings.forEach(LOG::warn);
        return new DomainModel(draft);
    }
}
