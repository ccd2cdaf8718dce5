package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.ReadPlan.Include;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements that read or count the rows of a list of keys, and the choice of a {@link KeyedStrategy}. */
public final class KeyedSelect {
    private static final int MOST_REPEATED_CHARACTERS = 100_000;

    private final Renderer renderer;
    private final KeyedRows rows;
    private final boolean indexed;

    /** Rows of the plan whose matched fields equal a key, which is made of values of the key fields. */
    public KeyedSelect(Checked<ReadPlan> plan, List<Field> matched, List<Field> keys, Dialect dialect) {
        this(plan.get(), matched, keys, null, dialect);
    }

    /** The members of an include, for keys of its link's source fields. */
    public KeyedSelect(Checked<Include> include, Dialect dialect) {
        this(
                include.get().plan(),
                include.get().link().targetFields(),
                include.get().link().sourceFields(),
                include.get().join(),
                dialect);
    }

    private KeyedSelect(ReadPlan plan, List<Field> matched, List<Field> keys, @Nullable Join join, Dialect dialect) {
        renderer = new Renderer(dialect);
        rows = new KeyedRows(renderer, plan, matched, keys, join);
        indexed = KeyedRows.isIndexed(matched);
    }

    public ReadPlan plan() {
        return rows.plan;
    }

    public KeyedStrategy strategy(Keys keys, List<Object> values) {
        if (isOneSelect(keys)) {
            return new UnionPaging();
        } else if (!rows.plan.paged()) {
            return new KeyJoin();
        }
        Integer limit = rows.plan.limit();
        return switch (rows.dialect.ordering().paging()) {
            // Without an index, a subquery for each key would read the whole table each time.
            case LATERAL -> indexed ? new LateralPaging() : new RowNumberPaging();
            case ARRAY ->
                limit != null && limit < ArrayPaging.LONGEST_ARRAY ? new ArrayPaging() : new RowNumberPaging();
            // Numbering reads every member, where a select for each key stops at the limit.
            case ROW_NUMBER ->
                limit != null && indexed && fitsUnion(keys, values) ? new UnionPaging() : new RowNumberPaging();
            case UNION_ALL -> new UnionPaging();
        };
    }

    private boolean isOneSelect(Keys keys) {
        return keys.rows().size() == 1 && comparesDirectly(keys) && rows.indexHint.isEmpty();
    }

    /** Each term of a union repeats the filters, which could pass the limits on a statement's length and parameters. */
    private boolean fitsUnion(Keys keys, List<Object> values) {
        long terms = keys.rows().size();
        return terms <= UnionPaging.MOST_TERMS
                && comparesDirectly(keys)
                && terms
                                * renderer.statement(values)
                                        .add(rows.sources)
                                        .add(rows.filters)
                                        .text()
                                        .length()
                        <= MOST_REPEATED_CHARACTERS;
    }

    /** Whether a plain parameter compares as the key's own column would. */
    private boolean comparesDirectly(Keys keys) {
        for (int i = 0; i < rows.matched.size(); i++) {
            if (!rows.matched.get(i).sqlType().name().equals(keys.types().get(i).name())) {
                return false;
            }
        }
        return true;
    }

    public Sql sql(KeyedStrategy strategy, Keys keys, List<Object> values, Lock lock) {
        Sql sql = renderer.statement(values);
        strategy.write(sql, rows, keys, lock);
        return sql.add(lock.clause(rows.dialect, rows.alias));
    }

    /**
     * The place among the plan's fields of the whole number that tells whose a row is, if {@link #list} is the faster
     * way for these keys; otherwise -1.
     */
    public int listedField(Keys keys) {
        boolean suits = rows.dialect.keySets().prefersKeyLists()
                && !rows.plan.paged()
                && !rows.indirect
                && indexed
                && rows.matched.size() == 1
                && rows.matched.get(0).sqlType().isWholeNumber()
                && !isOneSelect(keys);
        return suits ? rows.plan.fields().indexOf(rows.matched.get(0)) : -1;
    }

    /** The rows alone, found by a list of the keys and not by a join with them. */
    public Sql list(Keys keys, List<Object> values) {
        Sql sql = renderer.statement(values)
                .add("select ")
                .add(rows.selected)
                .add(" from ")
                .add(rows.sources);
        rows.dialect.keySets().in(sql.add(" where "), rows.matchedColumns, keys);
        return sql.add(rows.filters).add(rows.orderClause);
    }

    /** The position of each key that has rows, and their number, whatever the offset and limit. */
    public Sql count(Keys keys, List<Object> values) {
        Sql sql = renderer.statement(values).add("select k.n, count(*)");
        rows.writeJoinTo(sql, keys, rows.unorderedSources);
        return sql.add(" group by k.n");
    }
}
