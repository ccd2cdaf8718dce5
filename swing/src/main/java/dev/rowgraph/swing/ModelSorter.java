package dev.rowgraph.swing;

import dev.rowgraph.Attribute;
import dev.rowgraph.model.EntityTableModel.Sort;
import dev.rowgraph.model.Value;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.RowSorter;
import javax.swing.SortOrder;
import javax.swing.table.TableModel;
import org.jspecify.annotations.Nullable;

/** Hands a header's clicks and keys to the table model, which does the sorting, and gives the header its arrows. */
final class ModelSorter extends RowSorter<TableModel> {
    private static final int MOST_TERMS = 3;

    private final TableModel cells;
    private final Value<List<Sort>> sort;
    private final List<Attribute<?>> columns;

    ModelSorter(TableModel cells, Value<List<Sort>> sort, List<Attribute<?>> columns) {
        this.cells = cells;
        this.sort = sort;
        this.columns = columns;
        sort.addListener(this::fireSortOrderChanged);
    }

    /** The column becomes the first term, or turns round if it is that; the earlier terms break its ties. */
    @Override
    public void toggleSortOrder(int column) {
        Attribute<?> attribute = columns.get(column);
        List<Sort> terms = sort.getOrThrow();
        Sort first = new Sort(attribute, terms.indexOf(Sort.ascending(attribute)) == 0);
        Stream<Sort> others = terms.stream().filter(term -> !term.attribute().equals(attribute));
        sort.set(Stream.concat(Stream.of(first), others).limit(MOST_TERMS).toList());
    }

    @Override
    public List<SortKey> getSortKeys() {
        return sort.getOrThrow().stream()
                .filter(term -> columns.contains(term.attribute()))
                .map(term -> new SortKey(
                        columns.indexOf(term.attribute()),
                        term.descending() ? SortOrder.DESCENDING : SortOrder.ASCENDING))
                .toList();
    }

    @Override
    public void setSortKeys(@Nullable List<? extends SortKey> keys) {
        sort.set(
                keys == null
                        ? null
                        : keys.stream()
                                .map(key -> new Sort(
                                        columns.get(key.getColumn()), key.getSortOrder() == SortOrder.DESCENDING))
                                .toList());
    }

    @Override
    public TableModel getModel() {
        return cells;
    }

    @Override
    public int convertRowIndexToModel(int index) {
        return index;
    }

    @Override
    public int convertRowIndexToView(int index) {
        return index;
    }

    @Override
    public int getViewRowCount() {
        return cells.getRowCount();
    }

    @Override
    public int getModelRowCount() {
        return cells.getRowCount();
    }

    @Override
    public void modelStructureChanged() {}

    @Override
    public void allRowsChanged() {}

    @Override
    public void rowsInserted(int firstRow, int endRow) {}

    @Override
    public void rowsDeleted(int firstRow, int endRow) {}

    @Override
    public void rowsUpdated(int firstRow, int endRow) {}

    @Override
    public void rowsUpdated(int firstRow, int endRow, int column) {}
}
