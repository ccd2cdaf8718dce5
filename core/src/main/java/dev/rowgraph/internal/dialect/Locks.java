package dev.rowgraph.internal.dialect;

/** Locks the rows that a write reads. */
@FunctionalInterface
public interface Locks {
    Locks STANDARD = (alias, exclusive) -> " for update";

    /**
     * The clause, with a leading space, that locks the rows of this alias, which may be joined to a key table.
     *
     * @param exclusive false where the rows' keys stay as they are, so that new references to them need not wait
     */
    String forUpdate(String alias, boolean exclusive);

    /** As {@link #forUpdate}, without waiting for a row that is locked: the statement passes over it, or fails. */
    default String withoutWaiting(String alias, boolean skips) {
        String clause = forUpdate(alias, true);
        return clause.isEmpty() ? clause : clause + (skips ? " skip locked" : " nowait");
    }

    /** Whether a row that a write has read {@linkplain #forUpdate for update} stays as it is until that write ends. */
    default boolean holdsReadRows() {
        return true;
    }
}
