package dev.rowgraph.web.internal.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.springframework.web.util.HtmlUtils.htmlEscape;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import tools.jackson.databind.json.JsonMapper;

/** Serves the same page for every screen, and its files under {@code /-/}. The page gets its data from the API. */
public final class AdminPage {
    private static final Pattern PATH = Pattern.compile("(/[\\w.~-]+)+");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");
    private static final String CONTENT_SECURITY_POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types lit-html");

    private final String path;
    private final String apiPath;
    private final Assets assets = new Assets();

    /** @throws IllegalArgumentException if the page cannot be at this path */
    public AdminPage(String path, String apiPath) {
        this.path = normal(path);
        this.apiPath = normal(apiPath);
        if (!PATH.matcher(this.path).matches()) {
            throw new IllegalArgumentException(
                    "rowgraph.admin.path must be a path such as /rowgraph, but is '" + path + "'.");
        } else if ((this.path + "/").startsWith(this.apiPath + "/") || this.apiPath.startsWith(this.path + "/")) {
            throw new IllegalArgumentException("rowgraph.admin.path is " + this.path
                    + ", which overlaps with rowgraph.rest.path, " + this.apiPath + ".");
        }
    }

    private static String normal(String path) {
        return "/" + path.replaceAll("^/+|/+$", "");
    }

    public void register(RequestMappingHandlerMapping mapping) {
        mapping.registerMapping(
                RequestMappingInfo.paths(path + "/**")
                        .methods(RequestMethod.GET)
                        .options(mapping.getBuilderConfiguration())
                        .build(),
                this,
                requireNonNull(ReflectionUtils.findMethod(
                        AdminPage.class, "serve", HttpServletRequest.class, HttpServletResponse.class)));
    }

    public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        RequestPath requested = ServletRequestPathUtils.getParsedRequestPath(request);
        String own = requested.pathWithinApplication().value();
        String prefix = requested.value().substring(0, requested.value().length() - own.length());
        String below = own.substring(path.length());
        String assetFolder = "/-/" + assets.fingerprint();
        response.setHeader("Content-Security-Policy", CONTENT_SECURITY_POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        if (!below.startsWith("/-/")) {
            String page = page(prefix, assetFolder, Csrf.of(request));
            send(response, "text/html;charset=UTF-8", page.getBytes(UTF_8));
        } else if (below.equals("/-/csrf")) {
            send(response, "application/json", JsonMapper.shared().writeValueAsBytes(Csrf.of(request)));
        } else {
            sendAsset(response, below.startsWith(assetFolder + "/") ? below.substring(assetFolder.length() + 1) : "");
        }
    }

    /** @param prefix what precedes the application's paths: a proxy's prefix, the context path and the servlet's */
    private String page(String prefix, String assetFolder, Csrf csrf) throws IOException {
        String assetBase = htmlEscape(prefix + path + assetFolder);
        Map<String, String> parts = Map.of(
                "page", htmlEscape(prefix + path),
                "api", htmlEscape(prefix + apiPath),
                "csrfHeader", htmlEscape(csrf.name()),
                "csrfToken", htmlEscape(csrf.token()),
                "assets", assetBase,
                "links", assets.links(assetBase));
        String template =
                new ClassPathResource("/" + Assets.FOLDER + "index.html", AdminPage.class).getContentAsString(UTF_8);
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(parts.get(found.group(1)))));
    }

    private void sendAsset(HttpServletResponse response, String name) throws IOException {
        Resource file = assets.find(name);
        if (file == null) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        response.setHeader("Cache-Control", "private, max-age=31536000, immutable");
        send(response, requireNonNull(Assets.contentType(name)), file.getContentAsByteArray());
    }

    private static void send(HttpServletResponse response, String contentType, byte[] content) throws IOException {
        response.setContentType(contentType);
        response.setContentLength(content.length);
        response.getOutputStream().write(content);
    }
}
