package dev.rowgraph.codegen.internal;

import dev.rowgraph.domain.Domain;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Writes an interface of typed handles for each table and view, from Flyway migrations or from a live database. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class GenerateMojo extends AbstractMojo {

    /** The Java package of the generated files. */
    @Parameter(property = "rowgraph.package", required = true)
    String packageName;

    /** The source root to write into. It is added to the sources that the build compiles. */
    @Parameter(property = "rowgraph.output", defaultValue = "${project.build.directory}/generated-sources/rowgraph")
    File output;

    /** Whether to write a record of each type's columns too. */
    @Parameter(property = "rowgraph.records", defaultValue = "false")
    boolean records;

    /** The folders of the Flyway migrations. Without a URL, they run on an H2 database in memory. */
    @Parameter(property = "rowgraph.migrations", defaultValue = "src/main/resources/db/migration")
    File[] migrations = {};

    /** The values of the migrations' placeholders. */
    @Parameter
    Map<String, String> placeholders = new HashMap<>();

    /** The JDBC URL of a database to read. It is not changed, unless {@code migrate} is set. */
    @Parameter(property = "rowgraph.url")
    @Nullable
    String url;

    /** The user of the database at the URL. */
    @Parameter(property = "rowgraph.user")
    @Nullable
    String user;

    /** That user's password. */
    @Parameter(property = "rowgraph.password", defaultValue = "${env.ROWGRAPH_PASSWORD}")
    @Nullable
    String password;

    /** Whether to run the migrations on the database at the URL before reading it. */
    @Parameter(property = "rowgraph.migrate", defaultValue = "false")
    boolean migrate;

    /** The schemas to read, instead of the connection's own. Give the same list as the application does. */
    @Parameter(property = "rowgraph.schemas")
    List<String> schemas = new ArrayList<>();

    /** What gets no handle: {@code type} or {@code type.attribute}, where {@code *} stands for any text. */
    @Parameter(property = "rowgraph.excludes")
    List<String> excludes = new ArrayList<>();

    /** Whether to write nothing, and fail if the files are not up to date. */
    @Parameter(property = "rowgraph.check", defaultValue = "false")
    boolean check;

    /** Whether to keep the files as they are, without reading a database. */
    @Parameter(property = "rowgraph.skip", defaultValue = "false")
    boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Override
    public void execute() throws MojoFailureException {
        if (!SourceVersion.isName(packageName)) {
            throw new MojoFailureException("'" + packageName + "' is no valid name of a Java package");
        }
        project.addCompileSourceRoot(output.getAbsolutePath());
        if (skip) {
            return;
        }
        try {
            List<Path> folders = url == null || migrate
                    ? Stream.of(migrations).map(File::toPath).toList()
                    : List.of();
            Domain domain = new SchemaSource(url, user, password).read(folders, placeholders, schemas);
            store(new Sources(domain, packageName, new Exclusions(excludes, domain)).generate(records, getLog()::warn));
        } catch (IOException | InvalidPathException failure) {
            throw new MojoFailureException("The files in " + output + " cannot be used: " + failure, failure);
        }
    }

    private void store(SortedMap<String, String> sources) throws IOException, MojoFailureException {
        Path path = output.toPath().resolve(packageName.replace('.', '/'));
        PackageFolder folder = new PackageFolder(path, sources);
        List<String> outdated = folder.outdated();
        if (outdated.isEmpty()) {
            getLog().info("The files in " + path + " are up to date");
        } else if (check) {
            throw new MojoFailureException("These files in " + path + " do not match the schema: "
                    + String.join(", ", outdated) + ". Run the generator without rowgraph.check.");
        } else {
            folder.update();
            getLog().info("Files updated in " + path + ": " + outdated.size());
        }
    }
}
