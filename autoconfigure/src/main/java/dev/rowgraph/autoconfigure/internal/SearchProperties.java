package dev.rowgraph.autoconfigure.internal;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The search of the HTTP API.
 *
 * @param ignoreAccents Whether a search finds a letter whatever its accents.
 */
@ConfigurationProperties("rowgraph.search")
public record SearchProperties(@DefaultValue("false") boolean ignoreAccents) {}
