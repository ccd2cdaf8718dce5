package dev.rowgraph.web;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.accessTargetWhere;
import static com.tngtech.archunit.lang.conditions.ArchConditions.dependOnClassesThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.rowgraph.EntityStore;
import dev.rowgraph.contract.Architecture;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Exposure;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final Architecture WEB = new Architecture("dev.rowgraph.web");

    private static final DescribedPredicate<JavaClass> PROTOCOLS =
            in("rest", "query", "json", "csv", "controller", "admin");

    private static DescribedPredicate<JavaClass> in(String... packages) {
        return resideInAnyPackage(Stream.of(packages)
                .map(name -> "dev.rowgraph.web.internal." + name + "..")
                .toArray(String[]::new));
    }

    @Test
    void noProtocolTouchesTheAccessRules() {
        WEB.forbid(
                PROTOCOLS,
                dependOnClassesThat(belongToAnyOf(View.class, TypeRules.class, Exposure.class, AccessPolicy.class)));
    }

    @Test
    void protocolsFindAndListMembersOnlyInTheCallersSchema() {
        Set<String> unfiltered = Set.of(
                "fields", "storedFields", "eagerFields", "links", "findMember", "member", "conditions", "uniqueKeys");
        WEB.forbid(PROTOCOLS, dependOnClassesThat(belongToAnyOf(DomainModel.class)));
        WEB.forbid(
                PROTOCOLS,
                accessTargetWhere(describe(
                        "a type lists or finds its members",
                        access -> access.getTargetOwner().isEquivalentTo(TypeModel.class)
                                && unfiltered.contains(access.getName()))));
    }

    /** The pages for an application's own controllers read its own store, to which no rules apply. */
    @Test
    void protocolsReachTheDataOnlyByOperations() {
        WEB.forbid(
                PROTOCOLS.and(not(in("controller"))),
                dependOnClassesThat(JavaClass.Predicates.assignableTo(EntityStore.class)));
    }

    @Test
    void theGatewayKnowsNothingOfHttpOrJson() {
        DescribedPredicate<JavaClass> gateway = in("gateway").or(resideInAPackage("dev.rowgraph.web.internal.wire"));
        Stream.of(
                        "jakarta.servlet..",
                        "org.springframework.web..",
                        "org.springframework.http..",
                        "java.net.http..",
                        "tools.jackson..")
                .forEach(library -> WEB.forbid(gateway, dependOnClassesThat(resideInAPackage(library))));
        WEB.forbid(gateway, dependOnClassesThat(PROTOCOLS.or(in("wire.json"))));
    }

    @Test
    void theRemoteClientSharesOnlyTheWireWithTheServer() {
        DescribedPredicate<JavaClass> client = in("remote").or(belongToAnyOf(RemoteEntityStore.class));
        WEB.forbid(client.or(in("wire")), dependOnClassesThat(PROTOCOLS.or(in("gateway"))));
        WEB.forbid(not(client), dependOnClassesThat(in("remote")));
    }

    @Test
    void whatOtherProtocolsCanShareNeedsNothingOfRest() {
        WEB.forbid(
                in("query", "json", "csv"),
                dependOnClassesThat(
                        in("rest").or(resideInAnyPackage("jakarta.servlet..", "org.springframework.http.."))));
    }

    @Test
    void theAdminPageUsesOnlyThePublicApi() {
        WEB.forbid(
                in("admin"),
                dependOnClassesThat(resideInAPackage("dev.rowgraph..").and(not(in("admin")))));
    }
}
