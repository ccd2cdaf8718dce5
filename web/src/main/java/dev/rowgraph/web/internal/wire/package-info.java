/** The words that the server, its protocols and the remote client share: error codes, limits and keys as text. */
@NullMarked
package dev.rowgraph.web.internal.wire;

import org.jspecify.annotations.NullMarked;
