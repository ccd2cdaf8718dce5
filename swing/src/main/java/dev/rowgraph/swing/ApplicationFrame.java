package dev.rowgraph.swing;

import dev.rowgraph.EntityType;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.EntityApplicationModel;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListCellRenderer;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;

/**
 * A window with the root types of an application model in a list, and the panel of the chosen one.
 *
 * <pre>{@code
 * ModelContext context = SwingContext.of(store);
 * SwingUtilities.invokeLater(() ->
 *         new ApplicationFrame("Music", EntityApplicationModel.discover(context, 2), PanelOptions.defaults())
 *                 .setVisible(true));
 * }</pre>
 *
 * <p>A panel is made when it is first shown, and keeps its edits while another is. Closing asks if there are edits, and
 * disposes of the window. It is for the event thread.
 *
 * @since 1.0
 */
@SuppressWarnings("serial")
public final class ApplicationFrame extends JFrame {
    private final EntityApplicationModel model;
    private final PanelOptions options;
    private final JList<TypeInfo> types;
    private final CardLayout cards = new CardLayout();
    private final JPanel content = new JPanel(cards);
    private final Map<EntityType, EntityPanel> panels = new HashMap<>();

    public ApplicationFrame(String title, EntityApplicationModel model, PanelOptions options) {
        super(title);
        this.model = model;
        this.options = options;
        types = new JList<>(model.types().toArray(TypeInfo[]::new));
        add(navigation(), BorderLayout.LINE_START);
        add(content);
        if (model.types().isEmpty()) {
            content.add(new JLabel(Texts.get("frame.empty"), SwingConstants.CENTER), "");
        }
        types.setSelectedIndex(0);
        new Command("types", Command.shortcut(KeyEvent.VK_L), types::requestFocusInWindow).bindTo(getRootPane());
        Stream.of(Command.key(KeyEvent.VK_ENTER), Command.shortcut(KeyEvent.VK_T))
                .forEach(key ->
                        new Command("open", key, () -> selected().ifPresent(EntityPanel::focusTable)).bindTo(types));
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                if (!model.hasEdits() || options.confirm(ApplicationFrame.this, Texts.get("confirm.close"))) {
                    dispose();
                }
            }
        });
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        setSize(Math.min(1360, screen.width), Math.min(860, screen.height));
        setLocationRelativeTo(null);
    }

    /** Shows the panel of a root type, and gives it. */
    public EntityPanel showPanel(EntityType type) {
        EntityPanel panel = panels.computeIfAbsent(type, missing -> {
            EntityPanel made = new EntityPanel(model.model(type), options);
            content.add(made, type.name());
            return made;
        });
        cards.show(content, type.name());
        types.setSelectedValue(panel.model().type(), true);
        return panel;
    }

    private Optional<EntityPanel> selected() {
        return Optional.ofNullable(types.getSelectedValue()).map(type -> showPanel(type.type()));
    }

    private JComponent navigation() {
        ListCellRenderer<TypeInfo> captions = Look.renderer(TypeInfo::caption);
        types.setCellRenderer((list, type, index, selected, focused) -> Look.padded(
                (JComponent) captions.getListCellRendererComponent(list, type, index, selected, focused),
                5,
                Look.GAP + 4));
        types.setName("types");
        types.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        types.setBackground(Look.color("Panel.background", Color.WHITE));
        types.addListSelectionListener(event -> selected());
        JLabel heading = Look.padded(Look.heading(Texts.get("frame.types")), Look.GAP + 3, Look.GAP + 4);
        heading.setLabelFor(types);
        JPanel navigation = new JPanel(new BorderLayout());
        navigation.add(heading, BorderLayout.NORTH);
        navigation.add(Look.padded(new JScrollPane(types), 0, 0));
        navigation.setBorder(BorderFactory.createMatteBorder(0, 0, 0, 1, Look.line()));
        navigation.setPreferredSize(new Dimension(
                Math.max(150, Math.min(260, types.getPreferredSize().width + 20)), 0));
        return navigation;
    }
}
