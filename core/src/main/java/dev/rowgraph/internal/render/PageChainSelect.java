package dev.rowgraph.internal.render;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * One lateral join for a chain of small pages, each the only include of the one before. That saves a round trip for each
 * level and the snapshot's transaction, but sends a parent again with each member, so it suits only few and narrow rows.
 * Each lateral subquery can only run once for each row before it, so the rows arrive in the order of the tree.
 */
public final class PageChainSelect {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_PARENT_BYTES = 500;
    private static final int BYTES_OF_A_NUMBER = 16;

    private final Renderer renderer;
    private final List<ReadPlan> levels;
    private final RootSelect root;
    private final String members;

    public PageChainSelect(Checked<ReadPlan> plan, Dialect dialect) {
        renderer = new Renderer(dialect);
        levels = levelsOf(plan.get());
        root = new RootSelect(plan.get(), renderer, new RootSelect.Options(false, false, Lock.NONE));
        members = endOfLevel(0)
                + IntStream.range(1, levels.size()).mapToObj(this::level).collect(joining());
    }

    private static List<ReadPlan> levelsOf(ReadPlan root) {
        List<ReadPlan> levels = new ArrayList<>(List.of(root));
        for (ReadPlan plan = root; !plan.includes().isEmpty(); levels.add(plan)) {
            plan = plan.includes().get(0).plan();
        }
        return levels;
    }

    public static boolean suits(ReadPlan root, Dialect dialect) {
        if (root.includes().isEmpty() || dialect.ordering().paging() != Paging.LATERAL) {
            return false;
        }
        long rows = 1;
        for (ReadPlan plan : levelsOf(root)) {
            rows *= requireNonNullElse(plan.probingLimit(), MOST_ROWS + 1L);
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
                && plan.output().withheld().isEmpty()
                && plan.keyed()
                && plan.type().table().primaryKey() != null;
    }

    private static boolean suitsAsParent(ReadPlan plan) {
        Link link = plan.includes().get(0).link();
        return plan.includes().size() == 1
                && plan.fields().stream()
                                .mapToLong(field -> mostBytes(field.sqlType()))
                                .sum()
                        <= MOST_PARENT_BYTES
                && link.toMany()
                && !link.repeatsRows()
                && plan.type().isStrictlyUnique(link.sourceFields())
                && KeyedRows.isIndexed(link.targetFields());
    }

    private static int mostBytes(SqlType type) {
        ValueType kind = type.valueType();
        if (kind == ValueType.TEXT || kind == ValueType.BINARY) {
            return type.size() > 0 ? type.size() : Integer.MAX_VALUE;
        }
        return kind == ValueType.JSON || kind == ValueType.ARRAY ? Integer.MAX_VALUE : BYTES_OF_A_NUMBER;
    }

    private String level(int depth) {
        ReadPlan parent = levels.get(depth - 1);
        ReadPlan plan = levels.get(depth);
        Link link = parent.includes().get(0).link();
        TableRef table = renderer.open(plan.source());
        String order = new OrderSql(renderer, table, plan.order()).clause(List.of());
        StringJoiner ofParent = new StringJoiner(" and ", " where ", renderer.and(table));
        for (int i = 0; i < link.sourceFields().size(); i++) {
            ofParent.add(
                    renderer.column(table, link.targetFields().get(i)) + renderer.equality(link, i) + "p" + (depth - 1)
                            + ".c" + parent.fields().indexOf(link.sourceFields().get(i)));
        }
        Dialect dialect = renderer.dialect();
        String page = renderer.gap((sql, values) -> dialect.ordering().page(sql, plan.offset(), plan.probingLimit()));
        return " left join lateral (select " + renderer.selected(table, plan) + " from " + renderer.from(table)
                + renderer.joins(table) + ofParent + order + page + endOfLevel(depth) + " on true";
    }

    private String endOfLevel(int depth) {
        return IntStream.range(0, levels.get(depth).fields().size())
                .mapToObj(i -> "c" + i)
                .collect(joining(", ", ") p" + depth + "(", ")"));
    }

    /** The plans of the chain, from the root down. The statement's columns are their fields. */
    public List<ReadPlan> levels() {
        return levels;
    }

    public Sql sql(List<Object> values, Window window) {
        return root.write(renderer.statement(values).add("select * from ("), values, window)
                .add(members);
    }
}
