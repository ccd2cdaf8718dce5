package com.example.music;

import dev.rowgraph.domain.EntityDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class Rules {
    @Bean
    EntityDefinition album() {
        return Catalog.ALBUM
                .define()
                .column(Catalog.STARS, stars -> stars.range(1, 5))
                .build();
    }
}
