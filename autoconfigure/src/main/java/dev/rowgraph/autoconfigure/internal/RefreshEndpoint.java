package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.domain.SchemaRefresher;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;

/** Lets operators have the schema read again. */
@Endpoint(id = "rowgraphrefresh", defaultAccess = Access.NONE)
public final class RefreshEndpoint {
    /** @param failure why the old schema stays; null if nothing is wrong */
    public record Result(boolean changed, @Nullable String failure) implements OperationResponseBody {}

    private final SchemaRefresher refresher;

    public RefreshEndpoint(SchemaRefresher refresher) {
        this.refresher = refresher;
    }

    @WriteOperation
    public WebEndpointResponse<Result> refresh() {
        try {
            return new WebEndpointResponse<>(new Result(refresher.refresh(), null));
        } catch (RuntimeException refused) {
            return new WebEndpointResponse<>(
                    new Result(false, refused.getMessage()), WebEndpointResponse.STATUS_INTERNAL_SERVER_ERROR);
        }
    }
}
