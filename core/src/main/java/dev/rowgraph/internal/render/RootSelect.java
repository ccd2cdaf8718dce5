package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.ReadPlan.Include;
import dev.rowgraph.internal.plan.SortTerm;
import dev.rowgraph.internal.sql.Gaps;
import dev.rowgraph.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;

/**
 * The statement for a select's own rows. Its columns are the plan's fields, then those of each joined to-one, and then
 * the sort values that the rows do not hold.
 */
public final class RootSelect {
    private static final int MOST_JOINS = 8;
    private static final int LONGEST_KEPT_TEXT = 4000;

    /**
     * @param joinsToOnes whether to read to-ones in this statement, which saves a round trip for each
     * @param withSortValues whether a cursor will be made from one of the rows
     */
    public record Options(boolean joinsToOnes, boolean withSortValues, Lock lock) {}

    /** @param parent the index of the to-one that it hangs on, or -1 for the root */
    public record JoinedToOne(Include include, int parent) {}

    /** A statement's text, with the part of it that follows the head. */
    private record Text(String tail, String whole) {}

    private final Renderer renderer;
    private final ReadPlan plan;
    private final List<JoinedToOne> joins = new ArrayList<>();
    private final OrderSql order;

    /** The text before the first gap, which is the same in every run, and what follows it up to the cursor. */
    private final String head;

    private final Gaps.Gap conditions;
    private final String orderClause;
    private final String lockClause;

    /** Threads may race for this field. Each gets a whole text that fits its tail. */
    private Text last = new Text("", "");

    public RootSelect(Checked<ReadPlan> plan, Dialect dialect, Options options) {
        this(plan.get(), new Renderer(dialect), options);
    }

    RootSelect(ReadPlan plan, Renderer renderer, Options options) {
        this.plan = plan;
        this.renderer = renderer;
        TableRef root = renderer.open(plan.source());
        StringBuilder selected = new StringBuilder(renderer.selected(root, plan));
        String toOnes = options.joinsToOnes() ? joinToOnes(plan, root, -1, selected) : "";
        order = new OrderSql(renderer, root, plan.order());
        for (SortTerm term : options.withSortValues() ? plan.order() : List.<SortTerm>of()) {
            if (!rowHolds(plan, term)) {
                selected.append(", ")
                        .append(renderer.dialect()
                                .values()
                                .selected(
                                        renderer.joined(root, term.value()),
                                        term.value().type()));
            }
        }
        String where = renderer.where(root);
        String text = "select " + selected + " from " + renderer.from(root) + toOnes + renderer.joins(root) + where;
        int firstGap = text.indexOf(Gaps.MARK);
        head = firstGap < 0 ? text : text.substring(0, firstGap);
        conditions = renderer.parse(text.substring(head.length()));
        orderClause = order.clause(List.of());
        lockClause = options.lock().clause(renderer.dialect(), root.alias());
    }

    /** Gives the join clauses, and adds the joined columns to the select list. */
    private String joinToOnes(ReadPlan from, TableRef table, int parent, StringBuilder selected) {
        StringBuilder clauses = new StringBuilder();
        for (Include include : from.includes()) {
            Link link = include.link();
            if (joins.size() < MOST_JOINS
                    && !link.toMany()
                    && link.joinsOneRow()
                    && link.targetModel().hasPrimaryKey()) {
                TableRef target = renderer.open(include.plan().source());
                joins.add(new JoinedToOne(include, parent));
                selected.append(", ").append(renderer.selected(target, include.plan()));
                clauses.append(renderer.leftJoin(table, link, target));
                clauses.append(joinToOnes(include.plan(), target, joins.size() - 1, selected));
            }
        }
        return clauses.toString();
    }

    /** Whether a row of the plan has the term's value. A converter may lose detail, so a converted one does not count. */
    public static boolean rowHolds(ReadPlan plan, SortTerm term) {
        return !(term.value() instanceof Expression.Related)
                && !term.field().isConverted()
                && plan.fields().contains(term.field());
    }

    public List<JoinedToOne> joins() {
        return joins;
    }

    /** Only the tail is written anew, since copying the whole text shows in the time of a read by key. */
    public Sql sql(List<Object> values, Window window) {
        Sql sql = writeTail(renderer.statement(values), values, window);
        String tail = sql.text();
        Text text = last;
        if (text.whole().isEmpty() || !text.tail().equals(tail)) {
            text = new Text(tail, head + tail);
            last = tail.length() <= LONGEST_KEPT_TEXT ? text : last;
        }
        return sql.finishedAs(text.whole());
    }

    Sql write(Sql sql, List<Object> values, Window window) {
        return writeTail(sql.add(head), values, window);
    }

    private Sql writeTail(Sql sql, List<Object> values, Window window) {
        conditions.fill(sql, values);
        if (window.after() != null) {
            order.writeAfter(sql.add(plan.filter() == Filter.all() ? " where " : " and "), window.after());
        }
        renderer.dialect().ordering().page(sql.add(orderClause), window.offset(), window.limit());
        return sql.add(lockClause);
    }
}
