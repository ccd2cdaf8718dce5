package dev.rowgraph.swing;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.EntityTableModel;
import java.awt.Component;
import java.awt.FontMetrics;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;

/** A table that shows a table model's items, and shares its selection and its sorting. */
@SuppressWarnings("serial")
final class RowsTable extends JTable {
    private static final int LONGEST_CELL_TEXT = 200;
    private static final int WIDEST_COLUMN = 280;
    private static final int MEASURED_ROWS = 50;

    private final EntityTableModel model;
    private final TypeInfo type;
    private final List<Attribute<?>> columns;
    private final PanelOptions options;
    private List<Entity> rows = List.of();
    private boolean syncing;
    private boolean fitted;

    RowsTable(EntityTableModel model, List<Attribute<?>> columns, PanelOptions options) {
        this.model = model;
        this.type = model.editModel().editor().type();
        this.columns = columns;
        this.options = options;
        setModel(new Cells());
        setRowSorter(new ModelSorter(getModel(), model.sort(), columns));
        setName(type.type().name());
        getAccessibleContext().setAccessibleName(type.caption());
        setAutoResizeMode(AUTO_RESIZE_SUBSEQUENT_COLUMNS);
        setFillsViewportHeight(true);
        setRowHeight(getFontMetrics(getFont()).getHeight() + Look.GAP);
        setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        TableCellRenderer header = getTableHeader().getDefaultRenderer();
        for (int i = 0; i < columns.size(); i++) {
            int alignment = isNumber(columns.get(i)) ? SwingConstants.TRAILING : SwingConstants.LEADING;
            DefaultTableCellRenderer renderer = Look.plain(new DefaultTableCellRenderer());
            renderer.setHorizontalAlignment(alignment);
            getColumnModel().getColumn(i).setCellRenderer(renderer);
            getColumnModel().getColumn(i).setHeaderRenderer(aligned(header, alignment));
        }
        getSelectionModel().addListSelectionListener(event -> {
            if (!syncing && !event.getValueIsAdjusting()) {
                select();
            }
        });
        Fields.follow(model.items(), this::showRows);
        model.selection().indexes().addListener(this::showRows);
    }

    /** The columns fill a wide view, and scroll in a narrow one. */
    @Override
    public boolean getScrollableTracksViewportWidth() {
        return getParent() != null && getPreferredSize().width < getParent().getWidth();
    }

    private static TableCellRenderer aligned(TableCellRenderer header, int alignment) {
        if (header instanceof JComponent component) {
            Look.plain(component);
        }
        return (table, value, selected, focused, row, column) -> {
            Component cell = header.getTableCellRendererComponent(table, value, selected, focused, row, column);
            if (cell instanceof JLabel label) {
                label.setHorizontalAlignment(alignment);
            }
            return cell;
        };
    }

    private boolean isNumber(Attribute<?> attribute) {
        return Number.class.isAssignableFrom(attribute.valueClass());
    }

    private void select() {
        Command.unlessCancelled(() -> model.selection()
                .indexes()
                .set(IntStream.of(getSelectedRows()).boxed().toList()));
        showRows();
    }

    private void showRows() {
        syncing = true;
        try {
            if (rows != model.items().getOrThrow()) {
                rows = model.items().getOrThrow();
                ((AbstractTableModel) getModel()).fireTableDataChanged();
            }
            fitColumns();
            List<Integer> selected = model.selection().indexes().getOrThrow();
            if (!Arrays.equals(
                    getSelectedRows(),
                    selected.stream().mapToInt(Integer::intValue).toArray())) {
                clearSelection();
                selected.forEach(index -> addRowSelectionInterval(index, index));
                if (!selected.isEmpty()) {
                    Rectangle first = getCellRect(selected.get(0), 0, true);
                    scrollRectToVisible(new Rectangle(getVisibleRect().x, first.y, 1, first.height));
                }
            }
        } finally {
            syncing = false;
        }
    }

    /** Fits them once, to the first rows that there are; after that their widths are the user's. */
    private void fitColumns() {
        if (fitted) {
            return;
        }
        fitted = !rows.isEmpty();
        FontMetrics font = getFontMetrics(getFont());
        for (int view = 0; view < getColumnCount(); view++) {
            int width = font.stringWidth(getColumnName(view)) + Look.GAP;
            for (int row = 0; row < Math.min(rows.size(), MEASURED_ROWS); row++) {
                width = Math.max(width, font.stringWidth((String) getValueAt(row, view)));
            }
            getColumnModel().getColumn(view).setPreferredWidth(Math.min(width + 3 * Look.GAP, WIDEST_COLUMN));
        }
    }

    private String text(Entity row, Attribute<?> attribute) {
        if (row.isNull(attribute)) {
            return "";
        } else if (attribute instanceof ToOne reference) {
            return model.editModel().context().label(requireNonNull(row.entity(reference)));
        } else if (attribute.valueClass() == byte[].class && row.get(attribute) instanceof byte[] bytes) {
            return Texts.get("binary.size", bytes.length);
        }
        String text = row.formatted(attribute);
        if (attribute.valueClass() == Boolean.class) {
            return Texts.get(Boolean.parseBoolean(text) ? "answer.yes" : "answer.no");
        } else if (!(attribute instanceof Relation) && Texts.isTimestamp(type.attribute(attribute))) {
            return text.replace('T', ' ').replaceFirst("\\.\\d+", "");
        }
        return text.substring(0, Math.min(text.length(), LONGEST_CELL_TEXT)).replaceAll("\\R", " ");
    }

    private final class Cells extends AbstractTableModel {
        @Override
        public int getRowCount() {
            return rows.size();
        }

        @Override
        public int getColumnCount() {
            return columns.size();
        }

        @Override
        public String getColumnName(int column) {
            return Attributes.caption(type, columns.get(column));
        }

        @Override
        public String getValueAt(int row, int column) {
            Attribute<?> attribute = columns.get(column);
            Entity entity = rows.get(row);
            return options.cell(attribute).map(cell -> cell.apply(entity)).orElseGet(() -> text(entity, attribute));
        }
    }
}
