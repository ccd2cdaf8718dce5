package dev.rowgraph.swing;

import dev.rowgraph.model.CancelException;
import dev.rowgraph.model.ObservableState;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import javax.swing.AbstractAction;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.KeyStroke;

/** An action with a text from the bundle and a key. A cancelled one just stops. */
@SuppressWarnings("serial")
final class Command extends AbstractAction {
    private final String id;
    private final KeyStroke key;
    private final Runnable action;

    Command(String id, KeyStroke key, Runnable action) {
        this.id = id;
        this.key = key;
        this.action = action;
    }

    /** With Ctrl, or with Command on a Mac. */
    static KeyStroke shortcut(int keyCode) {
        int modifier = GraphicsEnvironment.isHeadless()
                ? InputEvent.CTRL_DOWN_MASK
                : Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
        return KeyStroke.getKeyStroke(keyCode, modifier);
    }

    static KeyStroke key(int keyCode) {
        return KeyStroke.getKeyStroke(keyCode, 0);
    }

    static void unlessCancelled(Runnable action) {
        try {
            action.run();
        } catch (CancelException declined) {
            // The user has chosen to stay with their edits.
        }
    }

    Command enabledBy(ObservableState state) {
        setEnabled(state.is());
        state.addListener(() -> setEnabled(state.is()));
        return this;
    }

    JButton button() {
        String text = Texts.get("action." + id);
        String modifiers = InputEvent.getModifiersExText(key.getModifiers());
        putValue(NAME, text);
        putValue(
                SHORT_DESCRIPTION,
                Texts.get(
                        "action.shortcut",
                        text,
                        (modifiers.isEmpty() ? "" : modifiers + "+") + KeyEvent.getKeyText(key.getKeyCode())));
        JButton button = new JButton(this);
        button.setName(id);
        return button;
    }

    /** The key is taken even while the command is disabled, or it would reach the master's panel around this one. */
    void bindTo(JComponent component) {
        component.registerKeyboardAction(event -> run(), key, JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
    }

    @Override
    public void actionPerformed(ActionEvent event) {
        run();
    }

    private void run() {
        if (isEnabled()) {
            unlessCancelled(action);
        }
    }
}
