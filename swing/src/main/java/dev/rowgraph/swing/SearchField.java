package dev.rowgraph.swing;

import dev.rowgraph.Entity;
import dev.rowgraph.model.EntitySearchModel;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.model.Value;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import javax.swing.ScrollPaneConstants;
import javax.swing.Timer;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** Picks a row by text. The focus stays in the field while the list is open. */
@SuppressWarnings("serial")
final class SearchField extends JTextField {
    static final int TYPING_PAUSE_MILLIS = 250;

    private final EntitySearchModel model;
    private final ModelContext context;
    private final Value<Entity> value;
    private final JList<Entity> list = new JList<>();
    private final JScrollPane scroller = new JScrollPane(list);
    private final JLabel note = Look.padded(Look.label(""), 4, Look.GAP);
    private final JPopupMenu popup = new JPopupMenu();
    private final Timer pause = new Timer(TYPING_PAUSE_MILLIS, event -> search());
    private boolean syncing;
    private boolean typed;
    private boolean listWanted;
    private boolean pickWanted;

    SearchField(EntitySearchModel model, Value<Entity> value) {
        super(12);
        this.model = model;
        this.context = SwingContext.requireBackground(model.context());
        this.value = value;
        pause.setRepeats(false);
        Look.hint(this, Texts.get("search.hint"));
        putClientProperty("JTextField.trailingIcon", UIManager.getIcon("Tree.expandedIcon"));
        buildPopup();
        listen();
        Fields.follow(value, this::showValue);
    }

    private void buildPopup() {
        list.setCellRenderer(Look.renderer(context::label));
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setFocusable(false);
        scroller.setBorder(BorderFactory.createEmptyBorder());
        scroller.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        note.setForeground(Look.muted());
        popup.setFocusable(false);
        popup.setLayout(new BorderLayout());
        popup.add(scroller);
        popup.add(note, BorderLayout.SOUTH);
    }

    private void listen() {
        TextBinding.onEdit(this, this::edited);
        model.refresher().result().addConsumer(this::found);
        model.refresher()
                .failed()
                .addConsumer(failure ->
                        list(List.of(), Texts.of(failure, context.store().domain())));
        registerKeyboardAction(event -> move(1), Command.key(KeyEvent.VK_DOWN), WHEN_FOCUSED);
        registerKeyboardAction(event -> move(-1), Command.key(KeyEvent.VK_UP), WHEN_FOCUSED);
        registerKeyboardAction(event -> cancel(), Command.key(KeyEvent.VK_ESCAPE), WHEN_FOCUSED);
        addActionListener(event -> enter());
        onClick(this, this::search);
        onClick(list, this::enter);
        addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                close();
            }
        });
    }

    private static void onClick(Component component, Runnable action) {
        component.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseReleased(MouseEvent event) {
                action.run();
            }
        });
    }

    private void edited() {
        if (syncing) {
            return;
        }
        typed = !getText().isEmpty();
        pickWanted = false;
        syncing = true;
        try {
            if (typed) {
                TextBinding.reject(this, value, Texts.get("search.unpicked"));
                pause.restart();
            } else {
                close();
                Look.outline(this, false);
                value.clear();
            }
        } finally {
            syncing = false;
        }
    }

    private void search() {
        pause.stop();
        if (isEditable() && isEnabled()) {
            listWanted = true;
            model.text().set(typed ? getText() : "");
            model.search();
        }
    }

    private void found(List<Entity> rows) {
        if (pickWanted && rows.size() == 1) {
            pick(rows.get(0));
        } else {
            boolean more = model.refresher().hasMore().is();
            list(rows, rows.isEmpty() ? Texts.get("search.none") : more ? Texts.get("search.more") : "");
        }
        pickWanted = false;
    }

    private void list(List<Entity> rows, String remark) {
        if (!listWanted) {
            return;
        }
        list.setListData(rows.toArray(Entity[]::new));
        list.setVisibleRowCount(Math.min(rows.size(), 10));
        highlight(value.optional().map(rows::indexOf).orElse(0));
        scroller.setVisible(!rows.isEmpty());
        note.setText(remark);
        note.setVisible(!remark.isEmpty());
        if (isShowing()) {
            popup.setPreferredSize(null);
            int width = Math.max(getWidth(), note.getPreferredSize().width + Look.GAP);
            popup.setPopupSize(width, popup.getPreferredSize().height);
            popup.show(this, 0, getHeight());
        }
    }

    private void highlight(int index) {
        list.setSelectedIndex(Math.max(0, Math.min(index, list.getModel().getSize() - 1)));
        list.ensureIndexIsVisible(list.getSelectedIndex());
    }

    private void move(int step) {
        if (popup.isVisible()) {
            highlight(list.getSelectedIndex() + step);
        } else if (step > 0) {
            search();
        }
    }

    /** Where the list is behind the text, Enter waits for the answer, and picks it if there is only one. */
    private void enter() {
        if (popup.isVisible()
                && !pause.isRunning()
                && !model.refresher().active().is()) {
            Optional.ofNullable(list.getSelectedValue()).ifPresent(this::pick);
        } else if (typed) {
            pickWanted = true;
            search();
        }
    }

    private void cancel() {
        pick(value.get());
    }

    private void pick(@Nullable Entity row) {
        if (isEditable()) {
            Fields.setThenShow(value, row, this::showValue);
        }
    }

    private void close() {
        pause.stop();
        listWanted = false;
        popup.setVisible(false);
    }

    private void showValue() {
        if (syncing) {
            return;
        }
        close();
        if (typed) {
            Look.outline(this, false);
        }
        typed = false;
        syncing = true;
        try {
            setText(value.optional().map(context::label).orElse(""));
            setCaretPosition(0);
        } finally {
            syncing = false;
        }
    }
}
