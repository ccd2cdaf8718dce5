package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.dialect.Dialects;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.schema.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.DataSourceUtils;

/** Reads a schema, and makes a domain of it. */
public final class DomainBuilder implements Domain.Builder {
    private static final Log LOG = LogFactory.getLog(Domain.class);

    private List<String> schemas = List.of();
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
    public Domain discover(DataSource dataSource) {
        Connection connection = DataSourceUtils.getConnection(dataSource);
        try {
            return build(Dialects.of(connection).catalog().read(connection, schemas));
        } catch (SQLException error) {
            throw new DataAccessResourceFailureException(
                    "Rowgraph could not read the database's schema: " + error.getMessage(), error);
        } finally {
            DataSourceUtils.releaseConnection(connection, dataSource);
        }
    }

    public Domain build(Schema schema) {
        DomainDraft draft = SchemaDrafts.of(schema, !schemas.isEmpty());
        draft.timeZone = timeZone;
        draft.referenceDepth = referenceDepth;
        RelationNames.assign(draft);
        draft.warnings.forEach(LOG::warn);
        return new DomainModel(draft);
    }
}
