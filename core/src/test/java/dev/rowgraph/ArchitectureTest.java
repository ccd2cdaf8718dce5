package dev.rowgraph;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.conditions.ArchConditions.accessTargetWhere;
import static com.tngtech.archunit.lang.conditions.ArchConditions.dependOnClassesThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaModifier;
import dev.rowgraph.contract.Architecture;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.write.GraphWalk;
import dev.rowgraph.internal.write.pass.CheckedActions;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.sql.DataSource;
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
            "monitor",
            "jdbc",
            "plan",
            "pass",
            "render",
            "read",
            "history",
            "write",
            "definition",
            "discovery",
            "store");

    private static final String INTERNAL = "dev.rowgraph.internal.";
    private static final Architecture RULES = new Architecture("dev.rowgraph");
    private static final JavaClasses CORE = RULES.classes();

    private static DescribedPredicate<JavaClass> in(String... layers) {
        return resideInAnyPackage(
                Stream.of(layers).map(layer -> INTERNAL + layer + "..").toArray(String[]::new));
    }

    @Test
    void dependenciesPointOneWay() {
        for (int i = 1; i < LAYERS.size(); i++) {
            RULES.forbid(in(LAYERS.subList(0, i).toArray(String[]::new)), dependOnClassesThat(in(LAYERS.get(i))));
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
    void bindingPassesAndRenderingTouchNoConnection() {
        RULES.forbid(
                in("plan", "pass", "render").or(belongToAnyOf(GraphWalk.class)),
                dependOnClassesThat(
                        belongToAnyOf(Session.class, Connections.class, Connection.class, DataSource.class)));
    }

    /** {@code Session.flushPrefix} only sends on a whole statement of the dialect's. */
    @Test
    void onlyTheRendererAndTheDialectsMakeSqlText() {
        Set<String> writing = Set.of("<init>", "add", "value", "parameter", "each", "finishedAs");
        RULES.forbid(
                not(in("sql", "render", "dialect")),
                accessTargetWhere(describe(
                        "SQL is written",
                        access -> (access.getTargetOwner().isEquivalentTo(Sql.class)
                                        && writing.contains(access.getName())
                                        && !access.getOrigin().getName().equals("flushPrefix"))
                                || (access.getTargetOwner().isEquivalentTo(Identifiers.class)
                                        && access.getName().equals("quote")))));
    }

    /** A definition's SQL is checked on a connection of its own, before there is a store. */
    @Test
    void statementsGoThroughASession() {
        RULES.forbid(
                not(in("jdbc", "dialect").or(name(INTERNAL + "definition.Probe"))),
                accessTargetWhere(describe(
                        "a statement is made",
                        access -> access.getTargetOwner().isEquivalentTo(Connection.class)
                                && access.getName().matches("(create|prepare)(Statement|Call)"))));
    }

    @Test
    void theRendererTakesOnlyPlansThatHaveBeenThroughThePasses() {
        List<JavaCodeUnit> entries = CORE.that(in("render")).stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !type.isRecord())
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(unit -> unit instanceof JavaConstructor
                        || !unit.getRawReturnType().isPrimitive())
                .toList();

        assertThat(entries.stream().flatMap(entry -> entry.getRawParameterTypes().stream()))
                .anyMatch(type -> type.isEquivalentTo(Checked.class))
                .noneMatch(type -> type.isAssignableTo(Plan.class) || type.isAssignableTo(Source.class));
        assertThat(Checked.class.getConstructors()).isEmpty();
        assertThat(CheckedActions.class.getConstructors()).isEmpty();
    }

    @Test
    void onlyTheDialectsKnowWhichDatabaseThisIs() {
        RULES.forbid(
                not(in("dialect")),
                dependOnClassesThat(in(
                                "dialect.postgres",
                                "dialect.mysql",
                                "dialect.h2",
                                "dialect.sqlite",
                                "dialect.generic",
                                "dialect.support")
                        .or(belongToAnyOf(DatabaseMetaData.class))));
    }
}
