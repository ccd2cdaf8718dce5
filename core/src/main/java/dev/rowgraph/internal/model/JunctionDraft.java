package dev.rowgraph.internal.model;

import dev.rowgraph.internal.Spi;

/**
 * Two foreign keys of one junction, while the domain is being put together.
 *
 * @param forward leads from the parent of {@code near} to that of {@code far}
 */
@Spi
public record JunctionDraft(ReferenceDraft near, ReferenceDraft far, RelationDraft forward, RelationDraft backward) {
    public static JunctionDraft manyToMany(ReferenceDraft near, ReferenceDraft far) {
        JunctionDraft junction = new JunctionDraft(near, far, new RelationDraft(), new RelationDraft());
        junction.forward.toMany = true;
        junction.backward.toMany = true;
        return junction;
    }

    /** The same junction seen from the other side. */
    public JunctionDraft reversed() {
        return new JunctionDraft(far, near, backward, forward);
    }
}
