package dev.rowgraph.testsupport;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** As {@link OnEveryDatabase}, for tests that are written in one product's own SQL. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedClass(name = "{0}", allowZeroInvocations = true)
@ArgumentsSource(OnDatabases.Selected.class)
public @interface OnDatabases {
    TestDatabase[] value();

    /** Those of the annotation that {@code -Ddatabases} leaves. */
    final class Selected implements ArgumentsProvider {
        @Override
        public Stream<Arguments> provideArguments(ParameterDeclarations parameters, ExtensionContext context) {
            return Stream.of(context.getRequiredTestClass()
                            .getAnnotation(OnDatabases.class)
                            .value())
                    .filter(TestDatabase.selected()::contains)
                    .map(Arguments::of);
        }
    }
}
