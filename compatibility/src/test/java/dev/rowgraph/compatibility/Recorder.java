package dev.rowgraph.compatibility;

import dev.rowgraph.EntityStore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Writes a release's recordings. The script {@code record} runs it with the release's jars on the class path. */
final class Recorder {
    private final Release release;

    private Recorder(Release release) {
        this.release = release;
    }

    /** Takes the release's folder, and the checkout in which the release was packaged. */
    public static void main(String[] args) throws Exception {
        Path checkout = Path.of(args[1]).toRealPath();
        Path core = Path.of(EntityStore.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (!core.toRealPath().startsWith(checkout) || !Files.isRegularFile(core)) {
            throw new IllegalStateException("Only the release's jars may be recorded, but the class path has " + core);
        }
        Path scratch = Files.createTempDirectory("recording");
        try {
            new Recorder(new Release(Path.of(args[0]))).record(checkout, scratch);
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private void record(Path checkout, Path scratch) throws Exception {
        Files.createDirectories(release.recording(""));
        write("java-api.txt", Artifacts.javaApi(release).lines());
        write("modules.txt", Artifacts.modules(checkout).lines());
        write("plugin.txt", Artifacts.plugin().lines());
        write("migrations.txt", Artifacts.migrations().lines());
        write("discovered-names.txt", GeneratedNames.discovered(release).lines());
        write("generated-code.txt", GeneratedNames.generated(release, scratch).lines());
        try (ConfigurableApplicationContext defaults = Applications.defaults(release)) {
            write("defaults.jsonl", new Exchanges(defaults).record(release.inputLines("defaults.http")));
            write(
                    "cursors.jsonl",
                    new JavaCursors(defaults.getBean(EntityStore.class)).record(release.inputLines("cursors.txt")));
        }
        try (ConfigurableApplicationContext defaults = Applications.defaults(release)) {
            write("metrics.txt", BootFacts.metrics(defaults).lines());
        }
        try (ConfigurableApplicationContext shop = Applications.shop(release)) {
            write("configuration.txt", BootFacts.configuration(shop).lines());
            write("shop.jsonl", new Exchanges(shop).record(release.inputLines("shop.http")));
        }
        recordDemo(scratch);
    }

    private void recordDemo(Path folder) throws Exception {
        try (ConfigurableApplicationContext demo = Applications.demo(folder)) {
            for (JsonNode exchange : new Exchanges(demo).record(release.inputLines("demo-changes.http"))) {
                if (exchange.get("status").asInt() >= 300) {
                    throw new IllegalStateException("The release refused a change of the demo: " + exchange);
                }
            }
        }
        try (OutputStream copy = new GZIPOutputStream(Files.newOutputStream(release.recording("demo.mv.db.gz")))) {
            Files.copy(folder.resolve("data/demo.mv.db"), copy);
        }
        try (ConfigurableApplicationContext demo = Applications.demo(folder)) {
            write("demo.jsonl", new Exchanges(demo).record(release.inputLines("demo.http")));
        }
    }

    private void write(String name, List<?> lines) throws IOException {
        Files.write(
                release.recording(name), lines.stream().map(Object::toString).toList());
    }
}
