package dev.rowgraph.internal.read;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The statements that read rows for a list of keys. Each result row starts with the position of its key, so the
 * database's equality matches rows to keys. Java's plays a part only for {@link KeyPositions whole numbers}.
 */
final class KeyedQuery {
    /** The most elements of an array where {@link Paging#ARRAY} is used. */
    private static final int LONGEST_ARRAY = 65_535;

    private static final int MOST_UNION_TERMS = 100;
    private static final int MOST_REPEATED_CHARACTERS = 100_000;

    /** Takes a row for the key at an index. The row's fields start at the reader's columns. */
    @FunctionalInterface
    interface Handler {
        void take(int key, RowReader reader, ResultSet row) throws SQLException;
    }

    private final Dialect dialect;
    private final ReadPlan plan;
    private final List<Field> matched;
    private final @Nullable Link junctionLink;
    private final Filter junctionFilter;

    /** Rows of the plan's type whose matched fields equal a key. */
    KeyedQuery(Dialect dialect, ReadPlan plan, List<Field> matched) {
        this(dialect, plan, matched, null, Filter.all());
    }

    /** The members of an include, for keys of its link's source fields. */
    KeyedQuery(Dialect dialect, ReadPlan.Include include) {
        this(
                dialect,
                include.plan(),
                include.link().targetFields(),
                include.link().viaJunction() ? include.link() : null,
                include.junctionFilter());
    }

    private KeyedQuery(
            Dialect dialect, ReadPlan plan, List<Field> matched, @Nullable Link junctionLink, Filter junctionFilter) {
        this.dialect = dialect;
        this.plan = plan;
        this.matched = matched;
        this.junctionLink = junctionLink;
        this.junctionFilter = junctionFilter;
    }

    /** Gives each key's rows in order, and one beyond the limit if there is one. */
    void run(Session session, Keys keys, RootQuery.Lock lock, Budget budget, Handler handler) {
        Paging paging = paging(keys);
        if (paging == null && lock == RootQuery.Lock.NONE && ranAsList(session, keys, budget, handler)) {
            return;
        }
        RowReader reader = new RowReader(dialect, plan.type(), plan.fields(), paging == Paging.ARRAY ? 1 : 2);
        int done = 0;
        for (Keys part : keys.split(
                paging == Paging.UNION_ALL
                        ? MOST_UNION_TERMS
                        : dialect.keySets().maxKeys(keys.rows()))) {
            int before = done - 1;
            session.query(
                    render(part, paging, lock), budget.mostRows(part.rows().size()), result -> {
                        int key = before + result.getInt(1);
                        if (paging == Paging.ARRAY) {
                            takeArray(result, key, reader, handler);
                        } else {
                            handler.take(key, reader, result);
                        }
                    });
            done += part.rows().size();
        }
    }

    /** Reads without a join, if the rows themselves tell whose they are. */
    private boolean ranAsList(Session session, Keys keys, Budget budget, Handler handler) {
        int column = 1 + plan.fields().indexOf(matched.get(0));
        KeyPositions positions = junctionLink == null && column > 0 ? KeyPositions.of(dialect, matched, keys) : null;
        if (positions == null) {
            return false;
        }
        RowReader reader = new RowReader(dialect, plan.type(), plan.fields(), 1);
        session.query(
                renderList(keys),
                budget.mostRows(keys.rows().size()),
                result -> handler.take(positions.of(result.getLong(column)), reader, result));
        return true;
    }

    private static void takeArray(ResultSet result, int key, RowReader reader, Handler handler) throws SQLException {
        for (Object element : (Object[]) result.getArray(2).getArray()) {
            try (ResultSet member = (ResultSet) element) {
                member.next();
                handler.take(key, reader, member);
            }
        }
    }

    /** Null for a plain join. */
    private @Nullable Paging paging(Keys keys) {
        if (keys.rows().size() == 1 && comparesDirectly(keys) && lowestSortValue() == null) {
            return Paging.UNION_ALL;
        } else if (!plan.paged()) {
            return null;
        }
        if (dialect.ordering().paging() == Paging.LATERAL && !isIndexed(matched)) {
            // A subquery for each key would read the whole table each time.
            return Paging.ROW_NUMBER;
        }
        if (dialect.ordering().paging() == Paging.ROW_NUMBER
                && keys.rows().size() <= MOST_UNION_TERMS
                && plan.limit() != null
                && isIndexed(matched)
                && comparesDirectly(keys)
                && filtersFit(keys.rows().size())) {
            // Numbering reads every member, where a select for each key stops at the limit.
            return Paging.UNION_ALL;
        }
        boolean fitsArray = plan.limit() != null && plan.limit() < LONGEST_ARRAY;
        return dialect.ordering().paging() == Paging.ARRAY && !fitsArray
                ? Paging.ROW_NUMBER
                : dialect.ordering().paging();
    }

    /** Each term of a union repeats the filters, which could pass the limits on a statement's length and parameters. */
    private boolean filtersFit(int times) {
        TableSql once = new TableSql(dialect);
        once.and("t", plan.filter());
        once.and("t", junctionFilter);
        return (long) times * once.sql().text().length() <= MOST_REPEATED_CHARACTERS;
    }

    static boolean isIndexed(List<Field> matched) {
        return matched.stream()
                .anyMatch(field -> field.isStored()
                        && field.owner().table().indexes().stream()
                                .anyMatch(index ->
                                        index.get(0).equals(field.column().name())));
    }

    /** The bound that leads the database to an index of the foreign key and the sort; null if none is needed or possible. */
    private @Nullable String lowestSortValue() {
        if (junctionLink != null
                || plan.limit() == null
                || plan.order().isEmpty()
                || plan.order().get(0).nullable()) {
            return null;
        }
        Field sorted = plan.order().get(0).field();
        String lowest = dialect.ordering().lowest(sorted.sqlType());
        int position = matched.size();
        return lowest != null
                        && plan.type().table().indexes().stream()
                                .anyMatch(index -> index.indexOf(sorted.column().name()) == position)
                ? lowest
                : null;
    }

    /** Whether a plain parameter compares as the key's own column would. */
    private boolean comparesDirectly(Keys keys) {
        return IntStream.range(0, matched.size())
                .allMatch(i -> matched.get(i)
                        .sqlType()
                        .name()
                        .equals(keys.types().get(i).name()));
    }

    private Sql render(Keys keys, @Nullable Paging paging, RootQuery.Lock lock) {
        TableSql tables = new TableSql(dialect);
        Parts parts = new Parts(tables);
        if (paging == null) {
            tables.sql().add("select k.n, ").add(parts.selected());
            parts.joinedTo(keys);
            // Without an order, the locks would be taken in whichever the database's plan happens to give.
            tables.sql().add(parts.order.clause(lock == RootQuery.Lock.NONE ? List.of() : List.of("k.n")));
        } else {
            switch (paging) {
                case LATERAL -> lateral(tables.sql(), parts, keys);
                case ARRAY -> array(tables.sql(), parts, keys);
                case ROW_NUMBER -> rowNumber(tables.sql(), parts, keys);
                case UNION_ALL -> unionAll(tables.sql(), parts, keys);
            }
        }
        return lock == RootQuery.Lock.NONE
                ? tables.sql()
                : tables.sql().add(dialect.locks().forUpdate(parts.alias, lock == RootQuery.Lock.EXCLUSIVE));
    }

    private Sql renderList(Keys keys) {
        Parts parts = new Parts(new TableSql(dialect));
        Sql sql = parts.sql.add("select ").add(parts.selected()).add(" from ");
        parts.sources();
        dialect.keySets().in(sql.add(" where "), List.of(parts.matchedColumn(0)), keys);
        parts.filters();
        return sql.add(parts.order.clause());
    }

    // A lateral subquery with a limit can only run once for each key, so each key's rows arrive in their order.
    private void lateral(Sql sql, Parts parts, Keys keys) {
        sql.add("select k.n, p.* from ");
        dialect.keySets().keyTable(sql, "k", keys);
        sql.add(" cross join lateral (select ").add(parts.labelled());
        parts.pageOfCurrentKey(parts.order.clause());
        sql.add(") p");
    }

    // The database stops at the limit only if the order starts with the foreign key, as the index does.
    private void array(Sql sql, Parts parts, Keys keys) {
        boolean descending = !plan.order().isEmpty() && plan.order().get(0).descending();
        List<String> foreignKey = junctionLink != null
                ? List.of()
                : matched.stream()
                        .map(field -> dialect.ordering()
                                .orderTerm(parts.tables.column(parts.alias, field), field.sqlType(), descending, false))
                        .toList();
        sql.add("select k.n, array(select row(").add(parts.selected()).add(")");
        parts.pageOfCurrentKey(parts.order.clause(foreignKey));
        sql.add(") from ");
        dialect.keySets().keyTable(sql, "k", keys);
    }

    private void rowNumber(Sql sql, Parts parts, Keys keys) {
        sql.add("select * from (select k.n as n, ").add(parts.labelled());
        sql.add(", row_number() over (partition by k.n")
                .add(parts.order.clause())
                .add(") as rn");
        parts.joinedTo(keys);
        SqlType position = SqlType.of(ValueType.LONG);
        sql.add(") p where p.rn > ").value(position, plan.offset());
        Long limit = plan.probingLimit();
        if (limit != null) {
            sql.add(" and p.rn <= ").value(position, plan.offset() + Math.min(limit, Long.MAX_VALUE - plan.offset()));
        }
        sql.add(" order by p.rn");
    }

    private void unionAll(Sql sql, Parts parts, Keys keys) {
        boolean several = keys.rows().size() > 1;
        for (int i = 0; i < keys.rows().size(); i++) {
            sql.add(i == 0 ? "" : " union all ").add(several ? "select * from (" : "");
            sql.add("select ").add(i + 1L).add(" as n, ").add(parts.labelled()).add(" from ");
            parts.sources();
            Object[] key = keys.rows().get(i);
            for (int column = 0; column < key.length; column++) {
                sql.add(column == 0 ? " where " : " and ");
                dialect.comparisons()
                        .compare(sql, parts.matchedColumn(column), keys.types().get(column), "=", key[column]);
            }
            parts.filters();
            sql.add(parts.order.clause());
            dialect.ordering().page(sql, plan.offset(), plan.probingLimit());
            sql.add(several ? ") p" + i : "");
        }
    }

    /** The number of rows for each key, whatever the offset and limit. */
    long[] count(Session session, Keys keys) {
        long[] counts = new long[keys.rows().size()];
        int done = 0;
        for (Keys part : keys.split(dialect.keySets().maxKeys(keys.rows()))) {
            TableSql tables = new TableSql(dialect);
            tables.sql().add("select k.n, count(*)");
            new Parts(tables, List.of()).joinedTo(part);
            int before = done - 1;
            session.query(
                    tables.sql().add(" group by k.n"), result -> counts[before + result.getInt(1)] = result.getLong(2));
            done += part.rows().size();
        }
        return counts;
    }

    /** The parts that all strategies share: the target, its junction, its filters and its order. */
    private final class Parts {
        private final TableSql tables;
        private final Sql sql;
        private final String alias;
        private final String matchedAlias;
        private final OrderSql order;

        Parts(TableSql tables) {
            this(tables, plan.order());
        }

        Parts(TableSql tables, List<ReadPlan.SortTerm> terms) {
            this.tables = tables;
            sql = tables.sql();
            alias = sql.newAlias();
            matchedAlias = junctionLink == null ? alias : sql.newAlias();
            order = new OrderSql(tables, alias, terms);
        }

        String selected() {
            return tables.selected(alias, plan.fields());
        }

        /** A derived table needs a name of its own for each column. */
        String labelled() {
            StringBuilder list = new StringBuilder();
            for (Field field : plan.fields()) {
                list.append(list.isEmpty() ? "" : ", ")
                        .append(dialect.values().selected(tables.column(alias, field), field.sqlType()));
                list.append(" as c").append(field.slot());
            }
            return list.toString();
        }

        String matchedColumn(int index) {
            return tables.column(matchedAlias, matched.get(index));
        }

        void joinedTo(Keys keys) {
            sql.add(" from ");
            dialect.keySets().keyTable(sql, "k", keys);
            sql.add(" cross join ");
            sources();
            matchCurrentKey();
        }

        void pageOfCurrentKey(String orderClause) {
            sql.add(" from ");
            sources();
            matchCurrentKey();
            String lowest = lowestSortValue();
            if (lowest != null) {
                sql.add(" and ").add(order.expression(0)).add(" >= ").add(lowest);
            }
            sql.add(orderClause);
            dialect.ordering().page(sql, plan.offset(), plan.probingLimit());
        }

        private void matchCurrentKey() {
            for (int i = 0; i < matched.size(); i++) {
                SqlType type = matched.get(i).sqlType();
                sql.add(i == 0 ? " where " : " and ")
                        .add(dialect.comparisons().comparable(matchedColumn(i), type))
                        .add(dialect.comparisons().equality(type))
                        .add(dialect.comparisons().comparable("k.k" + (i + 1), type));
            }
            filters();
        }

        void sources() {
            if (junctionLink != null) {
                junction(junctionLink);
                sql.add(" ").add(matchedAlias).add(" join ");
            }
            sql.add(tables.table(plan.type())).add(" ").add(alias);
            if (junctionLink != null) {
                sql.add(" on ");
                tables.pairs(matchedAlias, junctionLink.exit(), alias);
            }
            order.writeJoins();
        }

        private void junction(Link link) {
            TypeModel junction = link.entry().targetModel();
            if (holdsEachPairOnce(link)) {
                sql.add(tables.table(junction));
                return;
            }
            String inner = sql.newAlias();
            sql.add("(select distinct ").each(link.pairFields(), ", ", field -> sql.add(tables.column(inner, field)));
            sql.add(" from ").add(tables.table(junction)).add(" ").add(inner);
            tables.where(inner, junctionFilter);
            sql.add(")");
        }

        void filters() {
            if (junctionLink != null && holdsEachPairOnce(junctionLink)) {
                tables.and(matchedAlias, junctionFilter);
            }
            tables.and(alias, plan.filter());
        }

        private static boolean holdsEachPairOnce(Link link) {
            return link.entry().targetModel().isUnique(link.pairFields());
        }
    }
}
