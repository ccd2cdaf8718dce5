package dev.rowgraph.swing;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.EntitySearchModel;
import dev.rowgraph.model.EntityTableModel;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.model.Refresher;
import java.awt.BorderLayout;
import java.awt.event.KeyEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/**
 * A table of a table model's rows, with a search field, filters, sorting by its header, and a line that says how many
 * rows there are. It refreshes in the background when the user changes a condition; the first refresh is the caller's.
 * It is for the event thread.
 *
 * @since 1.0
 */
@SuppressWarnings("serial")
public final class EntityTablePanel extends JPanel {
    private final EntityTableModel model;
    private final ModelContext context;
    private final TypeInfo type;
    private final RowsTable table;
    private final JTextField search;
    private final JPanel tools;
    private final JPanel filters = Look.column();
    private final Map<Attribute<?>, FilterRow<?>> filterRows = new LinkedHashMap<>();
    private final List<Attribute<?>> filterable;
    private final Notice banner = Notice.banner();
    private final Timer pause;
    private final List<Command> commands;
    private final JButton filterButton;

    public EntityTablePanel(EntityTableModel model, PanelOptions options) {
        this(model, options, null);
    }

    /** @param toMaster the foreign key that a master sets, which would read the same in every row */
    EntityTablePanel(EntityTableModel model, PanelOptions options, @Nullable ToOne toMaster) {
        super(new BorderLayout());
        this.model = model;
        context = SwingContext.requireBackground(model.editModel().context());
        type = model.editModel().editor().type();
        List<Attribute<?>> columns = options.columnsOf(type).stream()
                .filter(column -> !column.equals(toMaster))
                .toList();
        filterable = columns.stream()
                .filter(column -> column instanceof Column
                        || (column instanceof ToOne reference
                                && type.relation(reference).owning()))
                .toList();
        table = new RowsTable(model, columns, options);
        columns.stream()
                .filter(column -> column instanceof Relation<?> relation
                        ? !type.relation(relation).owning()
                        : type.attribute(column).lazy())
                .forEach(model.query().included()::add);
        pause = new Timer(SearchField.TYPING_PAUSE_MILLIS, event -> refresh());
        pause.setRepeats(false);
        search = searchField();
        commands = List.of(
                new Command("filter", Command.shortcut(KeyEvent.VK_I), this::offerFilters),
                new Command("refresh", Command.key(KeyEvent.VK_F5), this::refresh),
                new Command("search", Command.shortcut(KeyEvent.VK_F), search::requestFocusInWindow));
        filterButton = Look.flat(commands.get(0).button());
        tools = Look.row(
                search,
                filterButton,
                Box.createHorizontalGlue(),
                Look.flat(commands.get(1).button()));
        JScrollPane scroller = new JScrollPane(table);
        scroller.setBorder(BorderFactory.createMatteBorder(1, 0, 1, 0, Look.line()));
        add(Look.column(Look.padded(tools, Look.GAP - 2, Look.GAP), filters, banner), BorderLayout.NORTH);
        add(scroller);
        add(status(), BorderLayout.SOUTH);
        bindKeys(this);
        Fields.follow(model.query().conditionChanged(), this::showEnabledFilters);
        model.refresher().result().addListener(() -> banner.say(null));
        model.refresher()
                .failed()
                .addConsumer(
                        failure -> banner.say(Texts.of(failure, context.store().domain())));
    }

    public EntityTableModel model() {
        return model;
    }

    /** The table, for renderers, menus and keys of the application's own. Its cells are texts. */
    public JTable table() {
        return table;
    }

    /** Adds a component, such as a button, at the end of the row above the table. */
    public void addTool(JComponent tool) {
        tools.add(tool);
    }

    void bindKeys(JComponent scope) {
        commands.forEach(command -> command.bindTo(scope));
    }

    private JTextField searchField() {
        JTextField field = Fields.text(model.query().searchText());
        field.setName("search." + type.type());
        field.setColumns(18);
        field.setMaximumSize(field.getPreferredSize());
        field.putClientProperty("JTextField.showClearButton", true);
        field.getAccessibleContext().setAccessibleName(Texts.get("search.hint"));
        Look.hint(field, Texts.get("search.hint"));
        TextBinding.onEdit(field, pause::restart);
        field.addActionListener(event -> refresh());
        field.registerKeyboardAction(
                event -> table.requestFocusInWindow(), Command.key(KeyEvent.VK_DOWN), WHEN_FOCUSED);
        field.setVisible(
                !EntitySearchModel.single(context, type.type()).columns().isEmpty());
        return field;
    }

    private JComponent status() {
        JLabel status = Look.padded(Look.label(""), 4, Look.GAP + 2);
        status.setName("rows." + type.type());
        status.setForeground(Look.muted());
        Refresher refresher = model.refresher();
        Runnable show = () -> {
            String rows = Texts.get(
                    refresher.hasMore().is() ? "table.rows-cut" : "table.rows",
                    model.items().getOrThrow().size());
            int selected = model.selection().items().getOrThrow().size();
            status.setText(
                    refresher.active().is()
                            ? Texts.get("table.loading")
                            : selected > 1 ? Texts.get("table.selected", rows, selected) : rows);
        };
        Stream.of(
                        refresher.active(),
                        refresher.hasMore(),
                        model.items(),
                        model.selection().items())
                .forEach(source -> Fields.follow(source, show));
        return status;
    }

    private void refresh() {
        pause.stop();
        model.refresh();
    }

    private void offerFilters() {
        JPopupMenu menu = new JPopupMenu();
        for (Attribute<?> attribute : filterable) {
            JMenuItem item = menu.add(Look.plain(new JMenuItem()));
            item.setText(Attributes.caption(type, attribute));
            item.addActionListener(event -> SwingUtilities.invokeLater(filterRow(attribute)::open));
        }
        menu.show(filterButton, 0, filterButton.getHeight());
    }

    private void showEnabledFilters() {
        filterable.stream()
                .filter(attribute ->
                        model.query().condition(attribute).enabled().is())
                .forEach(this::filterRow);
    }

    private FilterRow<?> filterRow(Attribute<?> attribute) {
        return filterRows.computeIfAbsent(attribute, missing -> {
            FilterRow<?> row = new FilterRow<>(context, type, model.query().condition(attribute), pause::restart);
            filters.add(row, Look.fullWidth());
            revalidate();
            return row;
        });
    }
}
