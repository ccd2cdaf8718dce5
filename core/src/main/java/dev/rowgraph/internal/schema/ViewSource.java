package dev.rowgraph.internal.schema;

import java.util.Map;
import java.util.Set;

/**
 * Where a view's columns come from.
 *
 * @param columns for each column that shows a column of a table or of another view unchanged
 * @param sameRows whether each row of the view is one row of the only table or view that it selects from
 * @param unwritable the columns that the database cannot write through the view
 */
public record ViewSource(Map<String, BaseColumn> columns, boolean sameRows, Set<String> unwritable) {
    public record BaseColumn(TableName table, String name) {}
}
