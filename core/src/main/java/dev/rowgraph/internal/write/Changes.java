package dev.rowgraph.internal.write;

import java.util.List;
import java.util.Set;

/**
 * What a write has done.
 *
 * @param actions the deletes, the inserts and then the updates
 * @param completed the inserts that an update has followed, to close a cycle
 */
public record Changes(List<WriteAction> actions, Set<WriteAction> completed) {}
