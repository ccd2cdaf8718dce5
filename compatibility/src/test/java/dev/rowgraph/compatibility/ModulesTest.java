package dev.rowgraph.compatibility;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.rowgraph.internal.Spi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of architecture that span the modules. They are here because this module sees all the others. */
class ModulesTest {
    private static final Path ROOT = Path.of("..");
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.rowgraph");

    private static final Pattern SQL_LITERAL =
            Pattern.compile("\"(\\(?select [^\"]|insert into |delete from | where \"| order by | left join )");

    /** The three public packages of core are exempt: their factory methods name each other and their implementations. */
    @Test
    void noPackagesFormACycleInAnyModule() {
        JavaClasses classes =
                ALL.that(not(resideInAnyPackage("dev.rowgraph", "dev.rowgraph.domain", "dev.rowgraph.query")));

        assertThat(classes)
                .extracting(JavaClass::getPackageName)
                .contains(
                        "dev.rowgraph.internal.plan",
                        "dev.rowgraph.autoconfigure",
                        "dev.rowgraph.swing",
                        "dev.rowgraph.codegen.internal");
        slices().matching("dev.rowgraph.(**)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void otherModulesUseOnlyTheSpiOfCore() {
        Set<JavaClass> used = ALL.stream()
                .filter(type -> type.getPackageName()
                        .matches("dev\\.rowgraph\\.(web|autoconfigure|testkit|codegen|model|swing).*"))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> outermost(dependency.getTargetClass().getBaseComponentType()))
                .filter(type -> type.getPackageName().startsWith("dev.rowgraph.internal"))
                .collect(Collectors.toSet());

        assertThat(used).isNotEmpty().allMatch(type -> type.isAnnotatedWith(Spi.class), "is marked @Spi");
        assertThat(used)
                .noneMatch(type ->
                        type.getPackageName().matches(".*internal\\.(sql|pass|render|write\\.(resolve|run)).*"));
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(ModulesTest::outermost).orElse(type);
    }

    @Test
    void onlyTheRendererAndTheDialectsHoldSqlText() throws IOException {
        List<Path> holders = new ArrayList<>();
        for (Path source : sources("main")) {
            boolean published = Stream.of("benchmarks", "test-support", "sample-app")
                    .noneMatch(ROOT.relativize(source)::startsWith);
            String code = Files.readString(source).replaceAll("(?s)/\\*.*?\\*/", "");
            if (published && SQL_LITERAL.matcher(code).find()) {
                holders.add(source);
            }
        }

        assertThat(holders).isNotEmpty().allMatch(source -> source.toString().matches(".*internal.(render|dialect).*"));
    }

    @Test
    void theArchitecturePageNamesOnlyClassesThatExist() throws IOException {
        Set<String> known = new HashSet<>();
        ALL.forEach(type -> known.add(type.getSimpleName()));
        Stream.concat(sources("main").stream(), sources("test").stream())
                .forEach(source -> known.add(source.getFileName().toString().replace(".java", "")));

        assertThat(Pattern.compile("`([A-Z][a-z]\\w+)[`.]")
                        .matcher(Files.readString(ROOT.resolve("docs/architecture.md")))
                        .results()
                        .map(name -> name.group(1)))
                .isNotEmpty()
                .allMatch(known::contains);
    }

    private static List<Path> sources(String kind) throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(ROOT)) {
            for (Path folder : modules.map(module -> module.resolve("src/" + kind + "/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.filter(Files::isRegularFile).forEach(sources::add);
                }
            }
        }
        return sources;
    }
}
