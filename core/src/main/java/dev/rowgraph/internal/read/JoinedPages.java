package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.read.ReadPlan.Include;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a chain of small pages in one lateral join. That saves a round trip for each level and the snapshot's
 * transaction, but sends a parent again with each member, so it suits only few and narrow rows.
 */
final class JoinedPages {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_PARENT_BYTES = 500;
    private static final int BYTES_OF_A_NUMBER = 16;

    /** One level of the chain, with the page that is being read there. */
    private static final class Step {
        final ReadPlan plan;
        final RowReader reader;
        List<Row> members = new ArrayList<>();
        boolean hasMore;
        Object @Nullable [] key;

        /** Null while the rows are those of the one beyond the limit. */
        @Nullable
        Row current;

        Step(ReadPlan plan, RowReader reader) {
            this.plan = plan;
            this.reader = reader;
        }
    }

    private final List<Step> steps = new ArrayList<>();
    private final Budget budget;

    JoinedPages(ReadPlan root, Dialect dialect, Budget budget) {
        this.budget = budget;
        int column = 1;
        for (ReadPlan plan = root; plan != null; plan = next(plan)) {
            steps.add(new Step(plan, new RowReader(dialect, plan.type(), plan.fields(), column)));
            column += plan.fields().size();
        }
    }

    private static @Nullable ReadPlan next(ReadPlan plan) {
        return plan.includes().isEmpty() ? null : plan.includes().get(0).plan();
    }

    static boolean suit(ReadPlan root, Dialect dialect) {
        if (root.includes().isEmpty() || dialect.ordering().paging() != Paging.LATERAL) {
            return false;
        }
        long rows = 1;
        for (ReadPlan plan = root; plan != null; plan = next(plan)) {
            Long limit = plan.probingLimit();
            rows *= limit == null ? MOST_ROWS + 1 : limit;
            if (rows > MOST_ROWS || !isPlain(plan) || !(plan.includes().isEmpty() || suitsAsParent(plan))) {
                return false;
            }
        }
        return true;
    }

    /** Rows are told apart by their key, which only a table is sure to keep unique. */
    private static boolean isPlain(ReadPlan plan) {
        return !plan.total()
                && plan.follows().isEmpty()
                && plan.type().hasPrimaryKey()
                && plan.type().query() == null
                && plan.type().table().primaryKey() != null;
    }

    private static boolean suitsAsParent(ReadPlan plan) {
        Link link = plan.includes().get(0).link();
        long bytes = 0;
        for (Field field : plan.fields()) {
            bytes += mostBytes(field.sqlType());
        }
        return plan.includes().size() == 1
                && bytes <= MOST_PARENT_BYTES
                && link.toMany()
                && !IncludeLoader.repeatsRows(link)
                && plan.type().isUnique(link.sourceFields())
                && KeyedQuery.isIndexed(link.targetFields());
    }

    private static int mostBytes(SqlType type) {
        ValueType kind = type.valueType();
        if (kind == ValueType.TEXT || kind == ValueType.BINARY) {
            return type.size() > 0 ? type.size() : Integer.MAX_VALUE;
        }
        return kind == ValueType.JSON || kind == ValueType.ARRAY ? Integer.MAX_VALUE : BYTES_OF_A_NUMBER;
    }

    // Each lateral subquery can only run once for each row before it, so the rows arrive in the order of the tree.
    Sql render(TableSql tables, Runnable rootSelect) {
        Sql sql = tables.sql().add("select * from (");
        rootSelect.run();
        closeSubquery(sql, 0);
        for (int depth = 1; depth < steps.size(); depth++) {
            ReadPlan parent = steps.get(depth - 1).plan;
            Include include = parent.includes().get(0);
            ReadPlan plan = include.plan();
            String alias = sql.newAlias();
            OrderSql order = new OrderSql(tables, alias, plan.order());
            sql.add(" left join lateral (select ").add(tables.selected(alias, plan.fields()));
            sql.add(" from ").add(tables.table(plan.type())).add(" ").add(alias);
            order.writeJoins();
            List<Field> sources = include.link().sourceFields();
            for (int i = 0; i < sources.size(); i++) {
                sql.add(i == 0 ? " where " : " and ")
                        .add(tables.column(alias, include.link().targetFields().get(i)));
                sql.add(" = p").add(depth - 1L).add(".c").add(parent.fields().indexOf(sources.get(i)));
            }
            tables.and(alias, plan.filter());
            tables.dialect().ordering().page(sql.add(order.clause()), plan.offset(), plan.probingLimit());
            closeSubquery(sql, depth);
            sql.add(" on true");
        }
        return sql;
    }

    private void closeSubquery(Sql sql, int depth) {
        sql.add(") p").add(depth);
        for (int i = 0; i < steps.get(depth).plan.fields().size(); i++) {
            sql.add(i == 0 ? "(c" : ", c").add(i);
        }
        sql.add(")");
    }

    void take(ResultSet result) throws SQLException {
        for (int depth = 0; depth < steps.size(); depth++) {
            Step step = steps.get(depth);
            Object[] key = step.reader.readKey(result);
            if (key == null) {
                return;
            } else if (!Arrays.deepEquals(key, step.key)) {
                endPagesBelow(depth);
                step.key = key;
                step.hasMore = step.members.size() == requireNonNull(step.plan.limit());
                Row row = step.hasMore ? null : step.reader.read(result, key);
                step.current = row;
                if (row != null) {
                    budget.spend(1);
                    step.members.add(row);
                }
            }
            if (step.current == null) {
                return;
            }
        }
    }

    private void endPagesBelow(int depth) {
        for (int below = steps.size() - 1; below > depth; below--) {
            Step parent = steps.get(below - 1);
            Step step = steps.get(below);
            if (parent.current != null) {
                Members.Window window = new Members.Window(step.plan.offset(), step.plan.limit(), step.hasMore, null);
                parent.current.put(parent.plan.includes().get(0).link(), new Members(step.members, window));
                step.members = new ArrayList<>();
            }
            step.hasMore = false;
            step.key = null;
            step.current = null;
        }
    }

    /** The root rows, once the last result row has been taken. */
    List<Row> finish() {
        endPagesBelow(0);
        return steps.get(0).members;
    }

    boolean hasMore() {
        return steps.get(0).hasMore;
    }
}
