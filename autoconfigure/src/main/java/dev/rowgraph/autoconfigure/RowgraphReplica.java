package dev.rowgraph.autoconfigure;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.beans.factory.annotation.Qualifier;

/**
 * Marks the {@code DataSource} bean that takes the reads outside a transaction.
 *
 * <pre>{@code
 * @Bean(defaultCandidate = false)
 * @RowgraphReplica
 * @ConfigurationProperties("app.replica")
 * HikariDataSource replica() {
 *     return new HikariDataSource();
 * }
 * }</pre>
 *
 * <p>Without {@code defaultCandidate = false}, Spring Boot would take it for the application's own.
 *
 * @since 1.0
 */
@Target({ElementType.METHOD, ElementType.PARAMETER, ElementType.FIELD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Qualifier
public @interface RowgraphReplica {}
