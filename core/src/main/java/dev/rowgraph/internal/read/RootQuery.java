package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.read.ReadPlan.Include;
import dev.rowgraph.internal.read.ReadPlan.SortTerm;
import dev.rowgraph.internal.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statement for a select's own rows. For a few rows it joins their to-ones, which saves a round trip for each. */
final class RootQuery {
    /** Beyond this, reading each shared parent once is faster than reading it with every row. */
    private static final int MOST_ROWS_TO_JOIN = 100;

    private static final int MOST_JOINS = 8;

    /** @param parent the index of the join that it hangs on, or -1 for the root */
    private record Join(Include include, int parent, String alias, RowReader reader, Level level) {}

    /** How the root rows are to be locked. */
    enum Lock {
        NONE,
        KEEPING_KEY,
        EXCLUSIVE
    }

    private final ReadPlan plan;
    private final Dialect dialect;
    private final TableSql tables;
    private final String alias;
    private final RowReader reader;
    private final OrderSql order;
    private final List<Join> joins = new ArrayList<>();
    private int nextColumn;

    /** @param joining where the joined rows are counted; null to join nothing */
    RootQuery(ReadPlan plan, Dialect dialect, @Nullable Budget joining) {
        this.plan = plan;
        this.dialect = dialect;
        tables = new TableSql(dialect);
        alias = tables.sql().newAlias();
        reader = new RowReader(dialect, plan.type(), plan.fields(), 1);
        nextColumn = 1 + plan.fields().size();
        order = new OrderSql(tables, alias, plan.order());
        if (joining != null && !plan.includes().isEmpty() && givesFewRows()) {
            join(plan, -1, joining);
        }
    }

    private boolean givesFewRows() {
        return (plan.limit() != null && plan.limit() <= MOST_ROWS_TO_JOIN) || namesFewKeys(plan.filter());
    }

    private boolean namesFewKeys(Filter filter) {
        if (filter instanceof Filter.In in) {
            return in.keys().rows().size() <= MOST_ROWS_TO_JOIN && plan.type().isUnique(in.fields());
        } else if (filter instanceof Filter.Compare compare) {
            return compare.operator().equals("=") && plan.type().isUnique(List.of(compare.field()));
        }
        return filter instanceof Filter.And and && and.filters().stream().anyMatch(this::namesFewKeys);
    }

    private void join(ReadPlan from, int parent, Budget budget) {
        for (Include include : from.includes()) {
            ReadPlan target = include.plan();
            if (joins.size() < MOST_JOINS
                    && !include.link().toMany()
                    && include.link().joinsOneRow()
                    && target.type().hasPrimaryKey()) {
                joins.add(new Join(
                        include,
                        parent,
                        tables.sql().newAlias(),
                        new RowReader(dialect, target.type(), target.fields(), nextColumn),
                        new Level(budget, new HashMap<>())));
                nextColumn += target.fields().size();
                join(target, joins.size() - 1, budget);
            }
        }
    }

    /** The rows that the joins read, by their include. */
    IdentityHashMap<Include, Level> joined() {
        IdentityHashMap<Include, Level> levels = new IdentityHashMap<>(joins.size());
        joins.forEach(join -> levels.put(join.include(), join.level()));
        return levels;
    }

    /** Whether this statement reads all that the plan asks for. */
    boolean readsEverything() {
        return !plan.total()
                && plan.follows().isEmpty()
                && joins.stream()
                        .allMatch(join -> join.include().plan().follows().isEmpty())
                && joins.size()
                        == plan.includes().size()
                                + joins.stream()
                                        .mapToInt(join ->
                                                join.include().plan().includes().size())
                                        .sum();
    }

    /** @param withSortValues whether {@link #sortValues} will be asked */
    Sql render(@Nullable List<@Nullable Object> after, @Nullable Long limit, boolean withSortValues, Lock lock) {
        return render(after, plan.offset(), limit, withSortValues, lock);
    }

    Sql render(
            @Nullable List<@Nullable Object> after,
            long offset,
            @Nullable Long limit,
            boolean withSortValues,
            Lock lock) {
        Sql sql = tables.sql().add("select ").add(tables.selected(alias, plan.fields()));
        joins.forEach(join -> sql.add(", ")
                .add(tables.selected(join.alias(), join.include().plan().fields())));
        for (int i = 0; withSortValues && i < plan.order().size(); i++) {
            if (!isLoaded(plan.order().get(i))) {
                sql.add(", ")
                        .add(dialect.values()
                                .selected(
                                        order.expression(i),
                                        plan.order().get(i).field().sqlType()));
            }
        }
        sql.add(" from ").add(tables.table(plan.type())).add(" ").add(alias);
        for (Join join : joins) {
            tables.leftJoin(
                    join.parent() < 0 ? alias : joins.get(join.parent()).alias(),
                    join.include().link(),
                    join.alias(),
                    join.include().plan().filter());
        }
        order.writeJoins();
        tables.where(alias, plan.filter());
        if (after != null) {
            sql.add(plan.filter() == Filter.all() ? " where " : " and ");
            order.writeAfter(after);
        }
        sql.add(order.clause());
        dialect.ordering().page(sql, offset, limit);
        return lock == Lock.NONE ? sql : sql.add(dialect.locks().forUpdate(alias, lock == Lock.EXCLUSIVE));
    }

    TableSql tables() {
        return tables;
    }

    /** Whether a row holds the values by which it is sorted. */
    boolean loadsSortValues() {
        return plan.order().stream().allMatch(this::isLoaded);
    }

    /** A converter may lose detail, so a converted value is read again in its stored form. */
    private boolean isLoaded(SortTerm term) {
        return term.path().isEmpty()
                && !term.field().isConverted()
                && plan.fields().contains(term.field());
    }

    Row take(ResultSet result, Level level) throws SQLException {
        Row root = requireNonNull(level.take(reader, result, 1));
        @Nullable Row[] joinedRows = new Row[joins.size()];
        for (int i = 0; i < joinedRows.length; i++) {
            Join join = joins.get(i);
            Row holder = join.parent() < 0 ? root : joinedRows[join.parent()];
            if (holder != null) {
                joinedRows[i] = join.level().take(join.reader(), result, 1);
                holder.put(join.include().link(), joinedRows[i]);
            }
        }
        return root;
    }

    /** The stored values by which the current row, which has been taken, is sorted. */
    List<@Nullable Object> sortValues(ResultSet result, Row row) throws SQLException {
        List<@Nullable Object> values = new ArrayList<>();
        int column = nextColumn;
        for (SortTerm term : plan.order()) {
            values.add(
                    isLoaded(term)
                            ? row.value(term.field())
                            : dialect.values().reader(term.field().sqlType()).read(result, column++));
        }
        return values;
    }
}
