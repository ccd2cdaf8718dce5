/** Swing components and panels over the models. All of it is for the event thread. */
@NullMarked
package dev.rowgraph.swing;

import org.jspecify.annotations.NullMarked;
