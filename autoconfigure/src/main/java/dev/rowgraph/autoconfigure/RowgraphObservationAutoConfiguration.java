package dev.rowgraph.autoconfigure;

import dev.rowgraph.autoconfigure.internal.MicrometerObserver;
import dev.rowgraph.autoconfigure.internal.OperationMeters;
import dev.rowgraph.internal.monitor.OperationObserver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/**
 * Reports each operation of the store to Micrometer, as the observation {@code rowgraph.operation}.
 *
 * @since 1.0
 */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration"
        })
@ConditionalOnBean(ObservationRegistry.class)
public final class RowgraphObservationAutoConfiguration {

    RowgraphObservationAutoConfiguration() {}

    @Bean
    OperationObserver rowgraphOperationObserver(ObjectProvider<ObservationRegistry> registry) {
        return new MicrometerObserver(SingletonSupplier.of(registry::getObject));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    @ConditionalOnBean(MeterRegistry.class)
    static final class Meters {

        @Bean
        OperationMeters rowgraphOperationMeters(MeterRegistry registry) {
            return new OperationMeters(registry);
        }
    }
}
