package dev.rowgraph.autoconfigure.internal;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The admin page.
 *
 * @param enabled Whether the admin page is served. It shows and changes only what the HTTP API lets its user.
 * @param path Path of the admin page.
 */
@ConfigurationProperties(prefix = "rowgraph.admin", ignoreUnknownFields = false)
public record AdminProperties(
        @DefaultValue("false") boolean enabled,
        @DefaultValue("/rowgraph") String path) {}
