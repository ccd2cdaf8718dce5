package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.domain.DefinitionException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Says why Rowgraph could not start, and what to do. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class StartupFailureAnalyzer implements FailureAnalyzer {

    /** By name, because the web module is optional. */
    private static final String EXPOSURE_EXCEPTION = "dev.rowgraph.web.internal.gateway.ExposureException";

    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        boolean discovering = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BeanCreationException creation) {
                discovering = "rowgraphDomain".equals(creation.getBeanName());
            } else if (cause instanceof StartupException known) {
                return new FailureAnalysis(known.problem(), known.action(), cause);
            } else if (cause instanceof DefinitionException) {
                return new FailureAnalysis(
                        cause.getMessage(),
                        "Correct the EntityDefinition beans or the properties under rowgraph.types, or migrate the database. To start without what does not fit, set rowgraph.validation=warn.",
                        cause);
            } else if (cause.getClass().getName().equals(EXPOSURE_EXCEPTION)) {
                return new FailureAnalysis(
                        cause.getMessage(),
                        "Correct these properties. They take Rowgraph's names: invoice_line for a type, invoice_line.unitPrice for an attribute, * for all.",
                        cause);
            } else if (discovering && cause instanceof DataAccessResourceFailureException) {
                return new FailureAnalysis(
                        "Rowgraph could not read the database's schema: "
                                + NestedExceptionUtils.getMostSpecificCause(cause)
                                        .getMessage(),
                        "Start the database, and check spring.datasource.url, spring.datasource.username and spring.datasource.password.",
                        cause);
            } else if (discovering && cause instanceof InvalidDataAccessApiUsageException) {
                return new FailureAnalysis(
                        "Rowgraph could not read the database's schema: " + cause.getMessage(),
                        "Check rowgraph.schemas, and that spring.datasource.url names the right database.",
                        cause);
            }
        }
        return null;
    }
}
