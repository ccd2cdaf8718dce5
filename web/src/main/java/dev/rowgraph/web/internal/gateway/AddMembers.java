package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds to a row's collection. A row that holds only a key, or names one, is looked up. Any other is new, except through a junction. */
public record AddMembers(
        Resource resource, Supplier<Input> input, @Nullable Select readBack) implements ApiOperation<Written> {
    @Override
    public Supplier<Written> prepare(Caller caller) {
        Link link = requireNonNull(resource.link());
        return Input.forEachAttempt(input, sent -> {
            Row parent = lockParent(caller);
            for (Row member : sent.roots()) {
                if (!link.viaJunction() && member.foundBy() == null && isNew(member, link)) {
                    member.state(Slots.State.NEW);
                }
                parent.membersOf(link).add(member);
            }
            sent.write(caller, Mode.UPSERT, List.of(parent), List.of(), false);
            return Written.of(caller, true, sent.roots(), readBack);
        });
    }

    /** Without the lock, the upsert would bring back a parent that is deleted meanwhile. A view cannot be locked. */
    private Row lockParent(Caller caller) {
        Select select = Select.byKey(resource.requireKey()).attributes();
        List<Entity> found = caller.store.select(
                resource.type().isLockable() && !resource.type().table().is(Table.Trait.ROW_SECURITY)
                        ? select.forUpdate()
                        : select);
        return ((Row) found.stream().findFirst().orElseThrow(resource::notFound))
                .key()
                .toRow();
    }

    /** A row whose key takes a part from its parent cannot be linked, so that part's absence says that it is new. */
    private static boolean isNew(Row member, Link link) {
        TypeModel target = link.targetModel();
        return target.storedFields().stream().anyMatch(field -> member.has(field) && !target.inPrimaryKey(field))
                || link.targetFields().stream().allMatch(field -> target.inPrimaryKey(field) && !member.has(field));
    }

    @Override
    public boolean needsTransaction() {
        return true;
    }
}
