package dev.rowgraph.benchmarks.startup;

import java.sql.SQLException;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;

/** Prints the milliseconds until it serves requests and has a connection, and whether it has a store. */
@EnableAutoConfiguration
public class StartedApplication {
    public static void main(String[] arguments) throws SQLException {
        long start = System.nanoTime();
        ConfigurableApplicationContext context = SpringApplication.run(StartedApplication.class, arguments);
        context.getBean(DataSource.class).getConnection().close();
        long millis = (System.nanoTime() - start) / 1_000_000;
        boolean hasStore = Stream.of(context.getBeanDefinitionNames()).anyMatch(name -> name.endsWith("ntityStore"));
        System.out.println(millis + " " + hasStore);
        Runtime.getRuntime().halt(0);
    }
}
