package dev.rowgraph.internal.entity;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;

/** Copies a graph of rows, keeping shared rows and cycles, without recursion. */
public final class GraphCopier {
    private final IdentityHashMap<Row, Row> copies = new IdentityHashMap<>();
    private final Deque<Row> unfinished = new ArrayDeque<>();
    private final boolean freeze;

    private GraphCopier(boolean freeze) {
        this.freeze = freeze;
    }

    /** Gives mutable copies of immutable rows, each once. */
    public static GraphCopier thawing() {
        return new GraphCopier(false);
    }

    static Row frozen(Row root) {
        return new GraphCopier(true).copy(root);
    }

    /** The row itself if it is already as wanted. */
    public Row copy(Row root) {
        Row copy = shallow(root);
        while (!unfinished.isEmpty()) {
            Row next = unfinished.pop();
            next.mapRelated(this::shallow);
            next.frozen = freeze;
        }
        return copy;
    }

    private Row shallow(Row row) {
        if (row.frozen == freeze) {
            return row;
        }
        return copies.computeIfAbsent(row, original -> {
            Row copy = original.copy();
            unfinished.push(copy);
            return copy;
        });
    }
}
