package dev.rowgraph.benchmarks.soak;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Prints its port, and serves until it is ended. */
@EnableAutoConfiguration
public class SoakedApplication {
    public static void main(String[] arguments) {
        // Logs go to the errors, which the benchmark shows.
        var port = System.out;
        System.setOut(System.err);
        port.println(SpringApplication.run(SoakedApplication.class, arguments)
                .getEnvironment()
                .getProperty("local.server.port"));
    }
}
