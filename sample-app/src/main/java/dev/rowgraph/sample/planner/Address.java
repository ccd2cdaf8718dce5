package dev.rowgraph.sample.planner;

import org.jspecify.annotations.Nullable;

/** Three columns of a member, as one value. */
public record Address(
        @Nullable String street,
        @Nullable String postalCode,
        @Nullable String city) {}
