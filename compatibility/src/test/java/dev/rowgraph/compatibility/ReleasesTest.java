package dev.rowgraph.compatibility;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowgraph.EntityStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;

/** Holds this build to the recordings of every release. */
@ParameterizedClass(name = "release {0}")
@MethodSource("dev.rowgraph.compatibility.Release#all")
class ReleasesTest {
    private final Release release;

    ReleasesTest(Release release) {
        this.release = release;
    }

    @Test
    void javaApi() throws Exception {
        keeps(
                "java-api.txt",
                Artifacts.javaApi(release),
                "Keep the old signature and add the new one beside it. Give a new method a default body, and use a new type in place of a new enum constant.");
    }

    @Test
    void mavenModules() throws Exception {
        keeps("modules.txt", Artifacts.modules(Path.of("..")), "Restore it in the module's POM.");
    }

    @Test
    void mavenPlugin() throws Exception {
        assumeTrue(
                Boolean.getBoolean("built-by-maven") || Artifacts.PLUGIN_DESCRIPTOR.exists(),
                "Only Maven writes the plugin's descriptor");
        keeps("plugin.txt", Artifacts.plugin(), "Restore the goal or parameter. A new parameter has to be optional.");
    }

    @Test
    void discoveredNames() throws Exception {
        keeps(
                "discovered-names.txt",
                GeneratedNames.discovered(release),
                "Restore the naming rule: these names are in users' URLs and code.");
    }

    @Test
    void generatedCode(@TempDir Path scratch) throws Exception {
        keeps(
                "generated-code.txt",
                GeneratedNames.generated(release, scratch),
                "Restore what the generator wrote: users' code refers to it.");
    }

    @Test
    void propertiesAndBeans() throws Exception {
        try (ConfigurableApplicationContext shop = Applications.shop(release)) {
            keeps(
                    "configuration.txt",
                    BootFacts.configuration(shop),
                    "Restore the name, type or default. New behaviour needs a new property.");
        }
    }

    @Test
    void metrics() throws Exception {
        try (ConfigurableApplicationContext defaults = Applications.defaults(release)) {
            keeps(
                    "metrics.txt",
                    BootFacts.metrics(defaults),
                    "Restore the name or tag: users' dashboards refer to it.");
        }
    }

    @Test
    void httpWithoutSettings() throws Exception {
        try (ConfigurableApplicationContext defaults = Applications.defaults(release)) {
            answers("defaults.jsonl", defaults, "Restore the default. New behaviour needs a new property.");
        }
    }

    @Test
    void http() throws Exception {
        try (ConfigurableApplicationContext shop = Applications.shop(release)) {
            answers(
                    "shop.jsonl",
                    shop,
                    "Restore the answer; it may only gain members. Mend the first line first, since a write affects those after it.");
        }
    }

    @Test
    void cursorsInJava() throws Exception {
        List<JsonNode> pages = release.jsonLines("cursors.jsonl");
        assertThat(pages).isNotEmpty();
        try (ConfigurableApplicationContext defaults = Applications.defaults(release)) {
            report(
                    "cursors.jsonl",
                    new JavaCursors(defaults.getBean(EntityStore.class)).replay(pages),
                    "Go on reading the released form of cursors, even if new ones have another.");
        }
    }

    @Test
    void migrations() throws Exception {
        keeps(
                "migrations.txt",
                Artifacts.migrations(),
                "Restore the released migration, and put the change into a new one.");
    }

    @Test
    void demoFile(@TempDir Path folder) throws Exception {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(release.recording("demo.mv.db.gz")))) {
            Files.copy(file, Files.createDirectory(folder.resolve("data")).resolve("demo.mv.db"));
        }
        String advice =
                "The sample has to open the release's data/demo.mv.db with every row. Check its URL, its migrations and the version of H2.";
        ConfigurableApplicationContext demo;
        try {
            demo = Applications.demo(folder);
        } catch (RuntimeException failure) {
            throw new AssertionError(
                    "The sample does not start on the file of release " + release + ". " + advice, failure);
        }
        try (demo) {
            answers("demo.jsonl", demo, advice);
        }
    }

    private void keeps(String recording, Facts current, String advice) throws IOException {
        Facts released = release.facts(recording);
        assertThat(released.lines()).isNotEmpty();
        report(recording, current.breaksOf(released), advice);
    }

    private void answers(String recording, ApplicationContext application, String advice) throws Exception {
        List<JsonNode> exchanges = release.jsonLines(recording);
        assertThat(exchanges).isNotEmpty();
        report(recording, new Exchanges(application).replay(exchanges), advice);
    }

    private void report(String recording, List<String> differences, String advice) throws IOException {
        List<String> corrections = release.inputLines("corrections.txt");
        List<String> breaks =
                differences.stream().filter(line -> !corrections.contains(line)).toList();
        if (!breaks.isEmpty()) {
            fail(
                    "This build differs from compatibility/%s in %d places. %s Never edit a recording; if the release was wrong, see corrections.txt beside it.%n%s"
                            .formatted(
                                    release.recording(recording),
                                    breaks.size(),
                                    advice,
                                    breaks.stream().limit(50).collect(joining("\n"))));
        }
    }
}
