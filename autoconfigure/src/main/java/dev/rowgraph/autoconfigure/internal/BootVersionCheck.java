package dev.rowgraph.autoconfigure.internal;

import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/** Stops the start on an older Spring Boot, before a missing class can. It uses only what every version has. */
public final class BootVersionCheck implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    @Override
    public void initialize(ConfigurableApplicationContext context) {
        check(String.valueOf(SpringBootVersion.getVersion()));
    }

    public static void check(String version) {
        if (version.matches("[123]\\..*")) {
            throw new StartupException(
                    "Rowgraph needs Spring Boot 4.0 or later, but this application runs on " + version + ".",
                    "Upgrade Spring Boot, or remove Rowgraph from the dependencies.");
        }
    }
}
