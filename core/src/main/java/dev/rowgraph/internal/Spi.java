package dev.rowgraph.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks an internal type, with its nested types, that Rowgraph's other modules may use. Everything else in core is
 * closed to them. It is no API for applications, and may change in any release.
 */
@Target(ElementType.TYPE)
public @interface Spi {}
