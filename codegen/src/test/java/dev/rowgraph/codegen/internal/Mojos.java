package dev.rowgraph.codegen.internal;

import dev.rowgraph.testsupport.Database;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/** Sets a goal up as Maven would. */
final class Mojos {
    private Mojos() {}

    static GenerateMojo fromMigrations(Path output, Path... migrations) {
        GenerateMojo mojo = new GenerateMojo();
        mojo.project = new MavenProject();
        mojo.packageName = "shop.db";
        mojo.output = output.toFile();
        mojo.migrations = Stream.of(migrations).map(Path::toFile).toArray(File[]::new);
        return mojo;
    }

    static GenerateMojo fromDatabase(Path output, Database database, Path... migrations) {
        GenerateMojo mojo = fromMigrations(output, migrations);
        mojo.url = database.url();
        mojo.user = database.username();
        mojo.password = database.password();
        return mojo;
    }

    /** The text of each file of the generated package, by its name. */
    static Map<String, String> files(Path output) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.list(output.resolve("shop/db"))) {
            for (Path path : paths.toList()) {
                files.put(path.getFileName().toString(), Files.readString(path));
            }
        }
        return files;
    }
}
