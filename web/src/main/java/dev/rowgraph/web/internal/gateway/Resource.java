package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.KeyText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operation is addressed to: a type, one of its rows, or a relation of that row.
 *
 * @param key null for the type
 * @param link null unless it is a relation
 */
public record Resource(
        TypeModel type, @Nullable RowKey key, @Nullable Link link) {
    /** The type whose rows come and go with the relation's members. */
    public static TypeModel writtenType(Link link) {
        return (link.viaJunction() ? link.entry() : link).targetModel();
    }

    public TypeModel writtenType() {
        return link == null ? type : writtenType(link);
    }

    /** The type of the rows that are sent and returned. */
    public TypeModel rowType() {
        return link == null ? type : link.targetModel();
    }

    public OperationKind.Scope scope() {
        return link != null
                ? OperationKind.Scope.of(link)
                : key != null ? OperationKind.Scope.ROW : OperationKind.Scope.TYPE;
    }

    RowKey requireKey() {
        return requireNonNull(key);
    }

    /** The select, for the rows at this address only. */
    Select narrow(Select select) {
        return key == null
                ? select
                : select.where(
                        link == null ? Condition.keyIn(List.of(key)) : new Conditions.RelatedTo(link.handle(), key));
    }

    /** Fails if this is a relation of a row that does not exist. */
    void requireParent(Caller caller) {
        if (link != null && !caller.store.exists(Select.byKey(requireKey()))) {
            throw notFound();
        }
    }

    /** The row with the key, locked until the transaction ends; null if there is none. */
    @Nullable
    Row lock(Caller caller) {
        Select select = Select.byKey(requireKey()).referenceDepth(0);
        Select locking = type.isLockable() ? select.forUpdate() : select;
        List<Entity> found = caller.store.select(locking);
        if (found.isEmpty() && type.table().is(Table.Trait.ROW_SECURITY) && caller.store.exists(select)) {
            // Either the row has only just come, or a policy lets it be read but not changed.
            found = caller.store.select(locking);
            if (found.isEmpty()) {
                throw ErrorCode.FORBIDDEN.exception("The database does not allow this.");
            }
        }
        return found.isEmpty() ? null : (Row) found.get(0);
    }

    ApiException notFound() {
        return ErrorCode.NOT_FOUND.exception(
                "There is no " + type + " with the key " + ApiException.quote(KeyText.format(requireKey())) + ".");
    }
}
