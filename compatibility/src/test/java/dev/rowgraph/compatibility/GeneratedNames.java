package dev.rowgraph.compatibility;

import dev.rowgraph.Attribute;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.project.MavenProject;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.ReflectionUtils;

/** The names that discovery and the code generator make of an untidy schema. */
final class GeneratedNames {
    private static final String PACKAGE = "untidy";

    private GeneratedNames() {}

    static Facts discovered(Release release) {
        Domain domain = Domain.builder()
                .schemas(List.of("PUBLIC", "CRM"))
                .discover(new DriverManagerDataSource(Applications.database(release.input("untidy.sql"))));
        Facts facts = new Facts();
        for (TypeInfo type : domain.types()) {
            String name = type.type().name();
            facts.offer(
                    name,
                    "has the key "
                            + type.primaryKey().stream().map(Attribute::name).toList());
            for (AttributeInfo info : type.attributes()) {
                // Each column's comment is its name in SQL, which shows when two names trade places.
                facts.offer(
                        name + "." + info.attribute().name(),
                        "is a " + info.attribute().valueClass().getTypeName()
                                + info.comment().map(" from "::concat).orElse(""));
            }
            for (RelationInfo info : type.relations()) {
                TreeSet<String> columns = new TreeSet<>();
                info.columns().forEach((own, other) -> columns.add(own.name() + "=" + other.name()));
                facts.offer(
                        name + "." + info.relation().name(),
                        "is a " + info.relation().getClass().getSimpleName() + " "
                                + info.target().name()
                                + info.junction()
                                        .map(junction -> " through " + junction.name())
                                        .orElse(" by " + columns));
            }
        }
        return facts;
    }

    static Facts generated(Release release, Path scratch) throws Exception {
        generate(Map.of(
                "project",
                new MavenProject(),
                "packageName",
                PACKAGE,
                "output",
                scratch.toFile(),
                "records",
                true,
                "schemas",
                List.of("PUBLIC", "CRM"),
                "url",
                Applications.database(release.input("untidy.sql"))));
        List<String> sources;
        try (Stream<Path> files = Files.list(scratch.resolve(PACKAGE))) {
            sources = files.map(Path::toString)
                    .filter(file -> !file.endsWith("package-info.java"))
                    .toList();
        }
        compile(sources);
        Facts facts = new Facts();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {scratch.toUri().toURL()}, GeneratedNames.class.getClassLoader())) {
            for (String source : sources) {
                String name = new File(source).getName().replace(".java", "");
                Class<?> type = loader.loadClass(PACKAGE + "." + name);
                new Signatures(facts, type, name).describe(true);
                for (Field constant : type.getFields()) {
                    Object handle = Signatures.valueOf(constant);
                    facts.offer(
                            name + "#" + constant.getName(),
                            "stands for "
                                    + (handle instanceof Attribute<?> attribute
                                            ? attribute.name()
                                            : ((EntityType) handle).name()));
                }
            }
        }
        return facts;
    }

    /** Runs the goal as Maven does, which sets each parameter by its name. */
    private static void generate(Map<String, Object> parameters) throws Exception {
        for (String className : Artifacts.classNames("dev/rowgraph/codegen")) {
            Class<?> type = Artifacts.load(className);
            if (Mojo.class.isAssignableFrom(type) && ReflectionUtils.findField(type, "packageName") != null) {
                Mojo mojo = (Mojo) BeanUtils.instantiateClass(type);
                new DirectFieldAccessor(mojo).setPropertyValues(parameters);
                mojo.execute();
                return;
            }
        }
        throw new AssertionError("The Maven plugin has no goal with the parameter packageName");
    }

    private static void compile(List<String> sources) {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
        arguments.addAll(sources);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new)) != 0) {
            throw new AssertionError(
                    "The generated code does not compile: " + messages.toString(StandardCharsets.UTF_8));
        }
    }
}
