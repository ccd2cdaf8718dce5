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

    /** Whether a row that a write has read {@linkplain #forUpdate for update} stays as it is until that write ends. */
    default boolean holdsReadRows() {
        return true;
    }
}
