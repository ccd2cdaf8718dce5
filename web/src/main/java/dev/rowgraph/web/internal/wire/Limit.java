package dev.rowgraph.web.internal.wire;

import java.util.Locale;

/** The limits on a request, each with its property under {@code rowgraph.rest}. */
public enum Limit {
    DEFAULT_LIMIT(20),
    MAX_LIMIT(1000),
    MAX_ROWS(100_000),
    MAX_DEPTH(10),
    MAX_INCLUDES(50),
    MAX_FILTER_LENGTH(100_000),
    MAX_FILTER_NESTING(20),
    MAX_FILTER_RELATIONS(200),
    MAX_SEARCH_WORDS(50),
    MAX_EXPRESSION_LENGTH(2000),
    MAX_EXPRESSION_NESTING(30),
    MAX_AGGREGATES(100),
    MAX_BODY_SIZE(16 * 1024 * 1024),
    MAX_BODY_NESTING(200),
    MAX_IMPORT_SIZE(200 * 1024 * 1024);

    private final int byDefault;

    Limit(int byDefault) {
        this.byDefault = byDefault;
    }

    long byDefault() {
        return byDefault;
    }

    public String property() {
        return "rowgraph.rest." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
