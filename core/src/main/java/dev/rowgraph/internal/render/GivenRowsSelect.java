package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;
import java.util.StringJoiner;

/** Asks which of some given rows meet a source's filter. They stand in for its table, which may not hold them any more. */
public final class GivenRowsSelect {
    private static final String POSITION = "rowgraph_position";

    private GivenRowsSelect() {}

    /**
     * The statement gives the position, from 1, of each row that does.
     *
     * @param given the columns that the rows have values for, which are the first of the keys' columns
     * @param nulls the other columns that the filter reads, which are null in all of the rows
     */
    public static Sql of(Planned<Plan.Any> plan, List<Field> given, List<Field> nulls, Keys rows, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        SqlNames names = new SqlNames(dialect);
        TableRef table = renderer.open(plan.shape().get().source());
        String where = renderer.where(table);
        StringJoiner columns = new StringJoiner(", ").add("k.n as " + POSITION);
        for (int i = 0; i < given.size(); i++) {
            columns.add("k.k" + (i + 1) + " as " + names.column(given.get(i)));
        }
        for (Field field : nulls) {
            // A select of no rows gives a null of the column's own type, whatever the database calls that.
            columns.add("(select " + names.column(field) + " from " + names.table(field.owner()) + " where 1 = 0) as "
                    + names.column(field));
        }
        String joins = renderer.joins(table);
        Sql sql = renderer.statement(plan.values())
                .add("select " + table.alias() + "." + POSITION + " from (select " + columns + " from ");
        dialect.keySets().keyTable(sql, "k", rows);
        return sql.add(") " + table.alias() + joins + where);
    }
}
