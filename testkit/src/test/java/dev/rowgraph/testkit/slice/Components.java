package dev.rowgraph.testkit.slice;

import dev.rowgraph.EntityType;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testkit.Planner.Project;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Component;

/** Components that belong in the slice, and others that do not. */
final class Components {
    private Components() {}

    enum Role {
        LEAD,
        ENGINEER,
        DESIGNER,
        ANALYST
    }

    record Address(String street, String postalCode, String city) {}

    @Configuration(proxyBeanMethods = false)
    static class Definitions {
        @Bean
        EntityDefinition project() {
            return Project.TYPE
                    .define()
                    .column(Project.VERSION, ColumnOptions::version)
                    .build();
        }

        @Bean
        EntityDefinition member() {
            EntityType member = EntityType.of("member");
            return member.define()
                    .embedded(member.column("address", Address.class))
                    .column(member.column("role", Role.class))
                    .build();
        }
    }

    @Component
    static class Audit implements WriteListener {}

    @Configuration(proxyBeanMethods = false)
    static class Mail {
        @Bean
        int mailPort() {
            return 25;
        }
    }

    @Component
    static class Mailer {}
}
