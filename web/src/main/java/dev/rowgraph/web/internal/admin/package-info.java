/** Serves the admin page, whose files are the resources under {@code dev/rowgraph/web/admin}. */
@NullMarked
package dev.rowgraph.web.internal.admin;

import org.jspecify.annotations.NullMarked;
