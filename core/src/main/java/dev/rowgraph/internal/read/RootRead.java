package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.SortTerm;
import dev.rowgraph.internal.render.RootSelect;
import dev.rowgraph.internal.render.Window;
import dev.rowgraph.internal.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link RootSelect} with the readers of its columns. */
final class RootRead {
    private final ReadPlan plan;
    private final RootSelect select;
    private final RowReader reader;
    private final List<RowReader> joinedReaders = new ArrayList<>();
    private final int firstSortColumn;
    private final Dialect dialect;

    RootRead(Checked<ReadPlan> checked, Dialect dialect, RootSelect.Options options) {
        this.dialect = dialect;
        plan = checked.get();
        select = new RootSelect(checked, dialect, options);
        reader = new RowReader(dialect, plan.type(), plan.fields(), 1);
        int column = 1 + plan.fields().size();
        for (RootSelect.JoinedToOne join : select.joins()) {
            ReadPlan target = join.include().plan();
            joinedReaders.add(new RowReader(dialect, target.type(), target.fields(), column));
            column += target.fields().size();
        }
        firstSortColumn = column;
    }

    Sql sql(List<Object> values, Window window) {
        return select.sql(values, window);
    }

    RowReader reader() {
        return reader;
    }

    /** Whether this statement reads every row that the plan asks for. */
    boolean joinsEverything() {
        int includes = plan.includes().size();
        boolean follows = !plan.follows().isEmpty();
        for (RootSelect.JoinedToOne join : select.joins()) {
            includes += join.include().plan().includes().size();
            follows |= !join.include().plan().follows().isEmpty();
        }
        return !follows && includes == select.joins().size();
    }

    /** An empty level for each joined to-one. */
    IdentityHashMap<ReadPlan.Include, Level> joinedLevels(Budget budget) {
        IdentityHashMap<ReadPlan.Include, Level> levels = new IdentityHashMap<>(joinedReaders.size());
        select.joins().forEach(join -> levels.put(join.include(), new Level(budget, new HashMap<>())));
        return levels;
    }

    /** Adds the current row to the roots, and its joined to-ones to their levels. */
    Row take(ResultSet result, Level roots, IdentityHashMap<ReadPlan.Include, Level> joined) throws SQLException {
        Row root = requireNonNull(roots.take(reader, result, 1));
        @Nullable Row[] joinedRows = new Row[joinedReaders.size()];
        for (int i = 0; i < joinedRows.length; i++) {
            RootSelect.JoinedToOne join = select.joins().get(i);
            Row holder = join.parent() < 0 ? root : joinedRows[join.parent()];
            if (holder != null) {
                joinedRows[i] = requireNonNull(joined.get(join.include())).take(joinedReaders.get(i), result, 1);
                holder.put(join.include().link(), joinedRows[i]);
            }
        }
        return root;
    }

    /** The stored values by which the current row, which has been read, is sorted. */
    List<@Nullable Object> sortValues(ResultSet result, Row row) throws SQLException {
        List<@Nullable Object> values = new ArrayList<>();
        int column = firstSortColumn;
        for (SortTerm term : plan.order()) {
            values.add(
                    RootSelect.rowHolds(plan, term)
                            ? row.value(term.field())
                            : dialect.values().reader(term.value().type()).read(result, column++));
        }
        return values;
    }
}
