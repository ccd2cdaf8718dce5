package dev.rowgraph.web.internal.rest;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.rest.events.EventStream;
import dev.rowgraph.web.internal.rest.events.Subscribers;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.rest.http.Problem;
import dev.rowgraph.web.internal.wire.ApiException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.ServletRequestPathUtils;

/** Serves the API. It answers for its own failures, so the application's error handling stays as it is. */
public final class Endpoints {
    private static final Log LOG = LogFactory.getLog(Endpoints.class);
    private static final Pattern PATH = Pattern.compile("(/[\\w.~-]+)+");

    private static final long MOST_BYTES_DISCARDED = 64 * 1024 * 1024;

    private final String path;
    private final Gateway gateway;
    private final Subscribers subscribers;

    public Endpoints(String path, Gateway gateway, Subscribers subscribers) {
        this.subscribers = subscribers;
        this.path = "/" + path.replaceAll("^/+|/+$", "");
        this.gateway = gateway;
        if (!PATH.matcher(this.path).matches()) {
            throw new IllegalArgumentException(
                    "rowgraph.rest.path must be a path such as /entities, but is '" + path + "'");
        }
    }

    public String path() {
        return path;
    }

    /** As a handler method, it gets Spring MVC's interceptors and CORS rules, and gives way to a more specific controller. */
    public void register(RequestMappingHandlerMapping mapping) {
        RequestMappingInfo info = RequestMappingInfo.paths(
                        path + "/{type}", path + "/{type}/{key}", path + "/{type}/{key}/{relation}", path + "/**")
                .methods(RequestMethod.values())
                .options(mapping.getBuilderConfiguration())
                .build();
        mapping.registerMapping(
                info,
                this,
                requireNonNull(ReflectionUtils.findMethod(
                        Endpoints.class, "handle", HttpServletRequest.class, HttpServletResponse.class)));
    }

    public void handle(HttpServletRequest request, HttpServletResponse response) throws IOException {

        try (Delivery delivery = new Delivery(response)) {
            gateway.serve(
                    request.getUserPrincipal(),
                    caller -> delivery.send(new Router(caller).route(read(request, caller)), caller.allowance()));
            delivery.finish();
            if (delivery.content() instanceof EventStream events) {
                subscribers.adopt(events, request, response);
            }
        } catch (RuntimeException failure) {
            if (response.isCommitted() || isForSpringSecurity(failure)) {
                throw failure;
            }
            response.resetBuffer();
            if (response.containsHeader("Content-Disposition")) {
                response.setHeader("Content-Disposition", "inline");
            }
            ApiResponse problem = Problem.of(failure);
            if (problem.status() == HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE
                    && request.getMethod().equals("PATCH")) {
                problem = problem.header("Accept-Patch", Router.PATCH_TYPES);
            }
            new Delivery(response).send(problem, null);
            if (problem.status() == HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE
                    || (failure instanceof ApiException known
                            && Capacity.DISK.equals(known.members().get(ApiException.LIMIT)))) {
                response.getOutputStream().close();
                discardBody(request);
            }
        }
    }

    /** Many clients read no answer until they have sent all, and would see a broken connection in place of the refusal. */
    private static void discardBody(HttpServletRequest request) {
        try {
            if (request.getContentLengthLong() <= MOST_BYTES_DISCARDED) {
                request.getInputStream().skipNBytes(MOST_BYTES_DISCARDED);
            }
        } catch (IOException ended) {
            LOG.trace("The refused body has ended", ended);
        }
    }

    /** Spring Security's filters turn its exceptions into a login or a 403. */
    private static boolean isForSpringSecurity(RuntimeException failure) {
        return failure.getClass().getName().startsWith("org.springframework.security.");
    }

    private ApiRequest read(HttpServletRequest request, Caller caller) {
        String withinApplication = ServletRequestPathUtils.getParsedRequestPath(request)
                .pathWithinApplication()
                .value();
        String uri = request.getRequestURI();
        String prefix = uri.endsWith(withinApplication)
                ? uri.substring(0, uri.length() - withinApplication.length())
                : request.getContextPath();
        List<String> segments = ApiRequest.segments(withinApplication);
        Parameters parameters = Parameters.parse(request.getQueryString());
        if (request.getQueryString() == null && request.getMethod().equals("GET")) {
            // MockMvc's param(…) sets parameters without a query string.
            request.getParameterMap()
                    .forEach((name, values) -> Stream.of(values).forEach(value -> parameters.add(name, value)));
        }
        Function<String, @Nullable String> headers = name ->
                request.getHeader(name) == null ? null : String.join(",", Collections.list(request.getHeaders(name)));
        Supplier<String> server = () -> ServletUriComponentsBuilder.fromContextPath(request)
                        .replacePath(null)
                        .build()
                        .toUriString()
                + prefix;
        return new ApiRequest(
                request.getMethod(),
                segments.subList(ApiRequest.segments(path).size(), segments.size()),
                parameters,
                headers,
                new ServletBody(request, caller),
                server,
                path);
    }
}
