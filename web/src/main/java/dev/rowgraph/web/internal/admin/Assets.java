package dev.rowgraph.web.internal.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.DigestUtils;

/** The page's scripts, styles and icon. Only what is listed here can be fetched. */
final class Assets {
    static final String FOLDER = "dev/rowgraph/web/admin/";

    private static final Map<String, String> CONTENT_TYPES =
            Map.of("js", "text/javascript;charset=UTF-8", "css", "text/css;charset=UTF-8", "svg", "image/svg+xml");
    private static final List<String> LIT_MODULES = List.of(
            "lit-html.js",
            "directive.js",
            "directive-helpers.js",
            "directives/keyed.js",
            "directives/live.js",
            "directives/repeat.js");

    private final ClassLoader loader = Assets.class.getClassLoader();
    private final Map<String, Resource> files = new TreeMap<>();
    private final String fingerprint;

    Assets() {
        try {
            addOwnFiles();
            addLit();
            ByteArrayOutputStream contents = new ByteArrayOutputStream();
            for (Map.Entry<String, Resource> file : files.entrySet()) {
                contents.write(file.getKey().getBytes(UTF_8));
                contents.write(file.getValue().getContentAsByteArray());
            }
            fingerprint = DigestUtils.md5DigestAsHex(contents.toByteArray()).substring(0, 12);
        } catch (IOException unreadable) {
            throw new UncheckedIOException("The files of the admin page cannot be read", unreadable);
        }
    }

    private void addOwnFiles() throws IOException {
        for (Resource file :
                new PathMatchingResourcePatternResolver(loader).getResources("classpath*:" + FOLDER + "**/*.*")) {
            String url = file.getURL().toString();
            String name = url.substring(url.lastIndexOf(FOLDER) + FOLDER.length());
            if (contentType(name) != null) {
                files.putIfAbsent(name, file);
            }
        }
    }

    /** The application may have another version of the WebJar than the one that this module asks for. */
    private void addLit() throws IOException {
        Resource facts = new ClassPathResource("META-INF/maven/org.webjars.npm/lit-html/pom.properties", loader);
        String folder = "META-INF/resources/webjars/lit-html/"
                + PropertiesLoaderUtils.loadProperties(facts).getProperty("version") + "/";
        LIT_MODULES.forEach(name -> files.put("lit-html/" + name, new ClassPathResource(folder + name, loader)));
    }

    /** Changes with any file. It is a part of their addresses, so that browsers may keep them for good. */
    String fingerprint() {
        return fingerprint;
    }

    @Nullable
    Resource find(String name) {
        return files.get(name);
    }

    static @Nullable String contentType(String name) {
        return CONTENT_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    }

    /**
     * The elements that make a browser fetch all files at once, and not one level of imports after another.
     *
     * @param base the address of their folder, escaped for HTML
     */
    String links(String base) {
        return files.keySet().stream()
                .filter(name -> !name.endsWith(".svg"))
                .map(name -> "<link rel=\"%s\" href=\"%s/%s\" />"
                        .formatted(name.endsWith(".css") ? "stylesheet" : "modulepreload", base, name))
                .collect(joining("\n    "));
    }
}
