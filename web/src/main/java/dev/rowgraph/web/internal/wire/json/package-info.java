/** JSON text and the values in it, as the server and the remote client both read and write them. */
@NullMarked
package dev.rowgraph.web.internal.wire.json;

import org.jspecify.annotations.NullMarked;
