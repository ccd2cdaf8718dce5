package dev.rowgraph.testkit;

import dev.rowgraph.autoconfigure.RowgraphAutoConfiguration;
import dev.rowgraph.testkit.internal.DomainComponents;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.core.annotation.AliasFor;

/**
 * A test slice with the store, the database and its migrations, and no web layer.
 *
 * <pre>
 * &#64;RowgraphTest
 * class PlannerTest {
 *     &#64;Autowired
 *     JdbcEntityStore store;
 * }
 * </pre>
 *
 * <p>Of the application's components it keeps the write listeners, and the classes whose {@code @Bean} methods give
 * entity definitions, class mappings or write listeners. Add others with {@code @Import}. As under {@link JdbcTest},
 * each test is rolled back, and an embedded database replaces the application's unless
 * {@code @AutoConfigureTestDatabase} says otherwise. It needs {@code spring-boot-starter-jdbc-test}.
 *
 * @since 1.0
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@JdbcTest(includeFilters = @ComponentScan.Filter(type = FilterType.CUSTOM, classes = DomainComponents.class))
@ImportAutoConfiguration(RowgraphAutoConfiguration.class)
public @interface RowgraphTest {
    /** Properties for the test's environment, as {@code key=value}. */
    @AliasFor(annotation = JdbcTest.class)
    String[] properties() default {};
}
