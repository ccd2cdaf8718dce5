package dev.rowgraph.codegen.internal;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.junit.jupiter.api.Test;

class SampleHandlesTest {
    private static final Path SAMPLE = Path.of("../sample-app");

    /** If this fails, regenerate them as docs/codegen.md says. */
    @Test
    void theCheckedInHandlesMatchTheMigrations() throws Exception {
        Properties settings = new MavenXpp3Reader()
                .read(new StringReader(Files.readString(SAMPLE.resolve("pom.xml"))))
                .getProperties();
        GenerateMojo mojo = Mojos.fromMigrations(
                SAMPLE.resolve(settings.getProperty("rowgraph.output")),
                Stream.of(settings.getProperty("rowgraph.migrations").split(",", -1))
                        .map(SAMPLE::resolve)
                        .toArray(Path[]::new));
        mojo.packageName = settings.getProperty("rowgraph.package");
        mojo.excludes = List.of(settings.getProperty("rowgraph.excludes").split(",", -1));
        mojo.check = true;

        assertThatCode(mojo::execute).doesNotThrowAnyException();
    }
}
