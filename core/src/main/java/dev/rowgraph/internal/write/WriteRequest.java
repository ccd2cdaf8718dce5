package dev.rowgraph.internal.write;

import dev.rowgraph.EntityType;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What to write.
 *
 * @param upsertKey the unique key of an upsert; empty for the primary key
 * @param cascade the links along which a delete goes on
 * @param body what a client's request adds; null for a call from Java
 */
@Spi
public record WriteRequest(
        Mode mode,
        List<Row> roots,
        List<Field> upsertKey,
        Set<Link> cascade,
        @Nullable Body body) {
    public enum Mode {
        /** The roots are new. A nested row that is stored is only linked. */
        INSERT,
        /** The roots are stored, and nothing nested is written. */
        UPDATE,
        /** Any row may be new or stored, and a stored one is merged. */
        SAVE,
        /** A root that is stored is merged. What is nested is treated as by an insert. */
        UPSERT,
        DELETE
    }

    /**
     * A client's body is held to more than a caller's entities: it may not contradict itself.
     *
     * @param replace whether the roots' absent columns are reset
     * @param keepsKeys whether new rows keep the values that they give for always-generated columns
     * @param expected the values that rows must still have
     * @param revisions for a row that is stored, the values that are made from the stored ones, in place of its own
     * @param violations those found while the body was read
     */
    public record Body(
            boolean replace,
            boolean keepsKeys,
            Map<Row, Map<Field, @Nullable Object>> expected,
            Map<Row, Map<Field, UnaryOperator<@Nullable Object>>> revisions,
            List<Violation> violations) {}

    public static WriteRequest of(Mode mode, List<Row> roots) {
        return new WriteRequest(mode, roots, List.of(), Set.of(), null);
    }

    /** The type of the first root; null without any. */
    public @Nullable EntityType rootType() {
        return roots.isEmpty() ? null : roots.get(0).type();
    }

    /** Whether the column is always generated, and a new row is to keep its own value all the same. */
    public boolean keeps(Field field) {
        return body != null && body.keepsKeys() && field.isAlwaysGenerated();
    }

    public boolean strict() {
        return body != null;
    }

    public Map<Field, UnaryOperator<@Nullable Object>> revisions(Row row) {
        return body == null ? Map.of() : body.revisions().getOrDefault(row, Map.of());
    }

    public Map<Field, @Nullable Object> expected(Row row) {
        return body == null ? Map.of() : body.expected().getOrDefault(row, Map.of());
    }
}
