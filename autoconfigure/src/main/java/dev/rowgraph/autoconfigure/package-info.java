/** Spring Boot's auto-configuration of Rowgraph. Each of its beans gives way to one of the application's. */
@NullMarked
package dev.rowgraph.autoconfigure;

import org.jspecify.annotations.NullMarked;
