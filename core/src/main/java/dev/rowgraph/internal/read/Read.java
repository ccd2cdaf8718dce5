package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.render.Window;
import java.util.List;

/** One select, ready to run: the prepared read for its shape, and what only this select says. */
public final class Read {
    final PreparedRead prepared;
    final List<Object> values;
    final SelectSpec select;

    /** Whether to find out about the rows after the page: whether there are any, their cursor and their number. */
    final boolean paging;

    Read(PreparedRead prepared, List<Object> values, SelectSpec select, boolean paging) {
        this.prepared = prepared;
        this.values = values;
        this.select = select;
        this.paging = paging;
    }

    public TypeModel type() {
        return prepared.plan().type();
    }

    /** The same read of another key, if this one has a single key as its only value. */
    /** False if a pass has added values of its own, which {@link #withKey} would drop. */
    public boolean hasOnlyKey() {
        return values.size() == 1;
    }

    Read withKey(Keys key) {
        return new Read(prepared, List.of(key), select, paging);
    }

    Window window() {
        ReadPlan plan = prepared.plan();
        Long exact = plan.limit() == null ? null : Long.valueOf(plan.limit());
        return new Window(
                select.cursor() == null ? null : Cursors.decode(plan, select.cursor()),
                select.offset(),
                paging ? plan.probingLimit() : exact);
    }

    /** The statement for the root rows alone. */
    public String rootSql() {
        return prepared.root().sql(values, window()).text();
    }

    boolean givesCursor() {
        return givesCursor(prepared.plan(), paging);
    }

    static boolean givesCursor(ReadPlan plan, boolean paging) {
        return paging && plan.limit() != null && plan.keyed();
    }
}
