package dev.rowgraph.internal.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.Spi;

/** A field or a link: something that has a name in its type, and a slot in its rows. */
@Spi
public sealed interface Member permits Field, Link {
    TypeModel owner();

    String name();

    int slot();

    Attribute<?> handle();
}
