package dev.rowgraph.benchmarks.http;

import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.rest.webmvc.config.RepositoryRestConfigurer;

/** One Tomcat and one pool for all three. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableJpaRepositories(considerNestedRepositories = true)
class ServedApplication {
    static ConfigurableApplicationContext start(DataSource pool) {
        return new SpringApplicationBuilder(ServedApplication.class)
                .initializers((GenericApplicationContext context) -> context.registerBean(DataSource.class, () -> pool))
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "server.tomcat.max-keep-alive-requests=-1",
                        "server.tomcat.keep-alive-timeout=-1",
                        "spring.main.banner-mode=off",
                        "rowgraph.rest.expose=*",
                        "rowgraph.rest.writable=*",
                        "spring.data.rest.base-path=/rest",
                        "spring.jpa.open-in-view=false",
                        "spring.jpa.properties.hibernate.jdbc.batch_size=1000",
                        "spring.jpa.properties.hibernate.order_inserts=true")
                .run();
    }

    @Bean
    RepositoryRestConfigurer exposedKeys() {
        return RepositoryRestConfigurer.withConfig(config -> config.exposeIdsFor(
                Repositories.Track.class,
                Repositories.Artist.class,
                Repositories.Album.class,
                Repositories.AlbumTrack.class));
    }
}
