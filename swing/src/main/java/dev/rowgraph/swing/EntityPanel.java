package dev.rowgraph.swing;

import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.EntityModel;
import dev.rowgraph.model.ModelLink;
import dev.rowgraph.model.Selection;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * An entity model's table, its form beside it, and a tab below for each detail model, to any depth.
 *
 * <pre>{@code
 * frame.add(new EntityPanel(artists, PanelOptions.defaults()));
 * }</pre>
 *
 * <p>It starts to load the model's rows. A detail's panel is made, and its link activated, when its tab is first shown.
 * It is for the event thread.
 *
 * @since 1.0
 */
@SuppressWarnings("serial")
public final class EntityPanel extends JPanel {
    private static final int FORM_WIDTH = 420;
    /** Of the height; a little under half, since the details also have their tabs. */
    private static final double MASTER_SHARE = 0.47;

    private final EntityModel model;
    private final PanelOptions options;
    private final EntityTablePanel tablePanel;
    private final EntityEditPanel editPanel;
    private final JSplitPane main;
    private final List<ModelLink> links;
    private final JTabbedPane tabs = new JTabbedPane(SwingConstants.TOP, JTabbedPane.SCROLL_TAB_LAYOUT);
    private final JToggleButton detailsShown = Look.flat(new JToggleButton(Texts.get("action.details")));
    private final Map<ModelLink, EntityPanel> details = new HashMap<>();

    public EntityPanel(EntityModel model, PanelOptions options) {
        this(model, options, null);
        showDetails(true);
        model.tableModel().refresh();
    }

    private EntityPanel(EntityModel model, PanelOptions options, @Nullable ToOne toMaster) {
        super(new BorderLayout());
        this.model = model;
        this.options = options;
        links = model.details();
        tablePanel = new EntityTablePanel(model.tableModel(), options, toMaster);
        editPanel = new EntityEditPanel(
                model.editModel(), options, model.tableModel().selection());
        editPanel.setPreferredSize(new Dimension(FORM_WIDTH, 0));
        main = split(JSplitPane.HORIZONTAL_SPLIT, tablePanel, editPanel, 1);
        add(main);
        links.forEach(link -> addTab(link));
        tabs.addChangeListener(event -> selectedDetail());
        if (!links.isEmpty()) {
            detailsShown.addActionListener(event -> showDetails(detailsShown.isSelected()));
            tablePanel.addTool(detailsShown);
        }
        model.editModel()
                .afterInsert()
                .addConsumer(rows -> Command.unlessCancelled(
                        () -> model.tableModel().selection().items().set(rows)));
        bindKeys();
    }

    public EntityModel model() {
        return model;
    }

    public EntityTablePanel tablePanel() {
        return tablePanel;
    }

    public EntityEditPanel editPanel() {
        return editPanel;
    }

    /** Shows the tab of a detail model, and gives its panel. */
    public EntityPanel showDetail(EntityModel detail) {
        int index = links.stream().map(ModelLink::detail).toList().indexOf(detail);
        if (index < 0) {
            throw new IllegalArgumentException("This model of " + detail.type().type() + " is no detail of "
                    + model.type().type());
        }
        tabs.setSelectedIndex(index);
        showDetails(true);
        return selectedDetail();
    }

    void focusTable() {
        tablePanel.table().requestFocusInWindow();
    }

    private void addTab(ModelLink link) {
        TypeInfo detail = link.detail().type();
        String caption = link.foreignKey()
                .flatMap(foreignKey -> detail.relation(foreignKey).inverse())
                .map(inverse -> model.type().relation(inverse).caption())
                .orElse(detail.caption());
        Look.plain(tabs).addTab(caption, new JPanel(new BorderLayout()));
    }

    private void showDetails(boolean shown) {
        if (links.isEmpty() || shown == (tabs.getParent() != null)) {
            return;
        }
        detailsShown.setSelected(shown);
        removeAll();
        if (shown) {
            selectedDetail();
            // Equal wishes make the weight alone divide the height.
            Stream.of(main, tabs).forEach(part -> part.setPreferredSize(new Dimension(0, 0)));
            add(split(JSplitPane.VERTICAL_SPLIT, main, tabs, MASTER_SHARE));
        } else {
            tabs.getParent().remove(tabs);
            add(main);
        }
        if (SwingUtilities.getAncestorOfClass(EntityPanel.class, this) instanceof EntityPanel master) {
            master.shareHeight();
        }
        revalidate();
        repaint();
    }

    /** Gives each level that is open the same height. */
    private void shareHeight() {
        if (main.getParent() instanceof JSplitPane split && split.getHeight() > 0) {
            split.setDividerLocation(MASTER_SHARE * 2 / levels());
        }
    }

    private int levels() {
        return tabs.getParent() == null
                ? 1
                : 1
                        + Optional.ofNullable(details.get(links.get(tabs.getSelectedIndex())))
                                .map(EntityPanel::levels)
                                .orElse(1);
    }

    private EntityPanel selectedDetail() {
        return details.computeIfAbsent(links.get(tabs.getSelectedIndex()), link -> {
            EntityPanel panel =
                    new EntityPanel(link.detail(), options, link.foreignKey().orElse(null));
            ((JPanel) tabs.getSelectedComponent()).add(panel);
            link.active().set(true);
            return panel;
        });
    }

    private void bindKeys() {
        Selection selection = model.tableModel().selection();
        tablePanel.bindKeys(this);
        editPanel.bindKeys(this);
        Stream.of(
                        new Command("table", Command.shortcut(KeyEvent.VK_T), this::focusTable),
                        new Command("form", Command.shortcut(KeyEvent.VK_E), editPanel::focusForm),
                        new Command("details", Command.shortcut(KeyEvent.VK_D), this::focusDetail),
                        new Command("master", Command.shortcut(KeyEvent.VK_M), this::focusMaster),
                        new Command("next", KeyStroke.getKeyStroke("alt PAGE_DOWN"), selection::increment),
                        new Command("previous", KeyStroke.getKeyStroke("alt PAGE_UP"), selection::decrement))
                .forEach(command -> command.bindTo(this));
        new Command("edit", Command.key(KeyEvent.VK_ENTER), editPanel::focusForm).bindTo(tablePanel.table());
        new Command("delete", Command.key(KeyEvent.VK_DELETE), editPanel::delete).bindTo(tablePanel.table());
    }

    private void focusDetail() {
        if (!links.isEmpty()) {
            showDetails(true);
            selectedDetail().focusTable();
        }
    }

    private void focusMaster() {
        if (SwingUtilities.getAncestorOfClass(EntityPanel.class, this) instanceof EntityPanel master) {
            master.focusTable();
        }
    }

    private static JSplitPane split(int orientation, JComponent first, JComponent second, double weight) {
        Stream.of(first, second).forEach(part -> part.setMinimumSize(new Dimension(120, 0)));
        JSplitPane split = new JSplitPane(orientation, true, first, second);
        split.setResizeWeight(weight);
        split.setBorder(BorderFactory.createEmptyBorder());
        return split;
    }
}
