package dev.rowgraph.web.testing;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.rest.Endpoints;
import dev.rowgraph.web.internal.rest.events.Subscribers;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.InetAddress;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServer;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.filter.ForwardedHeaderFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** One Tomcat on loopback for all the tests of a JVM. It serves one API at a time, under {@code /entities}. */
public final class TestServer {
    /** The request header whose value becomes the principal's name. */
    public static final String USER = "X-User";

    /** The one origin that CORS allows. */
    public static final String CORS_ORIGIN = "https://app.example";

    private static final AnnotationConfigWebApplicationContext CONTEXT = new AnnotationConfigWebApplicationContext();
    private static final WebServer SERVER = start();

    private TestServer() {}

    /** The scheme, host and port. */
    public static String origin() {
        return "http://127.0.0.1:" + port();
    }

    public static int port() {
        return SERVER.getPort();
    }

    /** For a test that registers more routes. They last until the next API is served. */
    public static RequestMappingHandlerMapping mapping() {
        return CONTEXT.getBean(RequestMappingHandlerMapping.class);
    }

    static void serve(Gateway gateway, Subscribers subscribers) {
        List.copyOf(mapping().getHandlerMethods().keySet()).forEach(mapping()::unregisterMapping);
        new Endpoints("/entities", gateway, subscribers).register(mapping());
    }

    private static WebServer start() {
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.WARN);
        CONTEXT.register(Mvc.class);
        TomcatServletWebServerFactory factory = new TomcatServletWebServerFactory(0);
        factory.setAddress(InetAddress.getLoopbackAddress());
        WebServer server = factory.getWebServer(servlets -> {
            for (var filter :
                    List.of(servlets.addFilter("forwarded", xForwarded()), servlets.addFilter("login", login()))) {
                filter.addMappingForUrlPatterns(null, true, "/*");
                filter.setAsyncSupported(true);
            }
            var dispatcher = servlets.addServlet("dispatcher", new DispatcherServlet(CONTEXT));
            dispatcher.addMapping("/");
            dispatcher.setLoadOnStartup(1);
            dispatcher.setAsyncSupported(true);
        });
        server.start();
        return server;
    }

    private static Filter xForwarded() {
        ForwardedHeaderFilter filter = new ForwardedHeaderFilter(false);
        filter.setUseForwardedPrefix(true);
        return filter;
    }

    private static Filter login() {
        return (request, response, chain) -> chain.doFilter(
                new HttpServletRequestWrapper((HttpServletRequest) request) {
                    @Override
                    public @Nullable Principal getUserPrincipal() {
                        String name = getHeader(USER);
                        return name == null ? null : () -> name;
                    }
                },
                response);
    }

    @Configuration(proxyBeanMethods = false)
    static class Mvc extends WebMvcConfigurationSupport {
        @Override
        protected void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/**").allowedOrigins(CORS_ORIGIN).allowedMethods("*");
        }
    }
}
