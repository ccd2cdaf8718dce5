package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.TypeDraft;
import java.util.HashSet;
import java.util.Set;

/**
 * A definition with the type that it is laid over.
 *
 * @param untyped the columns of a query, which take their types from their handles, and exist only if they have one
 */
record Subject(Definition definition, TypeDraft type, Set<FieldDraft> untyped) {
    Subject(Definition definition, TypeDraft type) {
        this(definition, type, new HashSet<>());
    }
}
