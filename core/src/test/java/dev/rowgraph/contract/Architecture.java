package dev.rowgraph.contract;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;

/** Rules for the classes of a module. */
public final class Architecture {
    private final JavaClasses classes;

    /** The main classes under this package. */
    public Architecture(String root) {
        classes = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(root)
                .that(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("..testsupport..")));
    }

    public JavaClasses classes() {
        return classes;
    }

    /** Some other class must do the forbidden thing, which shows that the rule can fail. */
    public void forbid(DescribedPredicate<? super JavaClass> subjects, ArchCondition<JavaClass> forbidden) {
        noClasses().that(subjects).should(forbidden).check(classes);
        assertThat(noClasses()
                        .that(DescribedPredicate.not(subjects))
                        .should(forbidden)
                        .evaluate(classes)
                        .hasViolation())
                .as("some class does %s", forbidden)
                .isTrue();
    }
}
