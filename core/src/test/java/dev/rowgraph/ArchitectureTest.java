package dev.rowgraph;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each internal package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "type",
            "sql",
            "schema",
            "query",
            "dialect",
            "model",
            "access",
            "entity",
            "mapping",
            "jdbc",
            "plan",
            "pass",
            "render",
            "read",
            "write",
            "definition",
            "discovery",
            "store");

    private static final String INTERNAL = "dev.rowgraph.internal.";
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.rowgraph")
            .that(com.tngtech.archunit.base.DescribedPredicate.not(
                    JavaClass.Predicates.resideInAPackage("..testsupport..")));

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> INTERNAL + layer + "..").toArray(String[]::new);
    }

    @Test
    void dependenciesPointOneWay() {
        slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(CORE);
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(INTERNAL + LAYERS.get(i) + "..")
                    .check(CORE);
        }
    }

    @Test
    void usersSeeThreePackagesAndNoInternalClassInTheirSignatures() {
        classes()
                .should()
                .resideInAnyPackage("dev.rowgraph", "dev.rowgraph.domain", "dev.rowgraph.query", INTERNAL + ".")
                .check(CORE);

        assertThat(CORE.stream()
                        .filter(type -> !type.getName().startsWith(INTERNAL)
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(type -> type.getName().startsWith(INTERNAL))))
                .isEmpty();
    }

    @Test
    void coreNeedsNeitherBootNorJsonNorTheWebNorADriver() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.rowgraph..",
                        "java..",
                        "javax.sql",
                        "org.jspecify..",
                        "org.apache.commons.logging",
                        "org.springframework.core..",
                        "org.springframework.beans..",
                        "org.springframework.util..",
                        "org.springframework.dao..",
                        "org.springframework.jdbc..",
                        "org.springframework.transaction..")
                .check(CORE);
    }

    @Test
    void theModelAndThePlannersTouchNoConnection() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("type", "sql", "schema", "query", "access", "entity", "mapping")))
                .or()
                .haveNameMatching(".*\\.(ReadPlanner|FilterResolver|GraphWalk|InsertOrder|Batches|Unifier|ForeignKeys)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.sql\\.(Connection|.*Statement)|javax\\.sql\\..*|.*\\.jdbc\\.Session")
                .check(CORE);
    }

    @Test
    void onlyTheDialectsKnowWhichDatabaseThisIs() {
        noClasses()
                .that()
                .resideOutsideOfPackage(INTERNAL + "dialect..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.dialect\\.(postgres|mysql|h2|sqlite|generic|support)\\..*|java\\.sql\\.DatabaseMetaData")
                .check(CORE);
    }
}
