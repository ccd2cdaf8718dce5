/** What the application's own controllers can use. */
@NullMarked
package dev.rowgraph.web.internal.controller;

import org.jspecify.annotations.NullMarked;
