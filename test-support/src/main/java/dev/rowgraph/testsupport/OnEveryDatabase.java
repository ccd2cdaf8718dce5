package dev.rowgraph.testsupport;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a class once for each {@link TestDatabase}, or for those of {@code -Ddatabases=h2,postgresql}. The class takes
 * the database in its constructor, or in a field marked {@code @Parameter}.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ParameterizedClass(name = "{0}")
@MethodSource("dev.rowgraph.testsupport.TestDatabase#selected")
public @interface OnEveryDatabase {}
