/** Functions from plan to plan, which every plan goes through before it is rendered. */
@NullMarked
package dev.rowgraph.internal.pass;

import org.jspecify.annotations.NullMarked;
