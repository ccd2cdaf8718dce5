package dev.rowgraph.swing;

import java.awt.Color;
import java.awt.Dimension;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.text.DefaultCaret;
import org.jspecify.annotations.Nullable;

/** A wrapping line of error text that is there only while it has something to say. */
@SuppressWarnings("serial")
final class Notice extends JTextArea {
    private Notice() {
        setEditable(false);
        setFocusable(false);
        setLineWrap(true);
        setWrapStyleWord(true);
        setFont(UIManager.getFont("Label.font"));
        setForeground(Look.error());
        setVisible(false);
        ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    }

    static Notice underField() {
        Notice notice = Look.padded(new Notice(), 1, 2);
        notice.setOpaque(false);
        notice.setFont(notice.getFont().deriveFont(notice.getFont().getSize2D() - 1));
        return notice;
    }

    static Notice banner() {
        Notice notice = Look.padded(new Notice(), Look.GAP, Look.GAP + 4);
        notice.setName("banner");
        Color panel = Look.color("Panel.background", Color.WHITE);
        notice.setBackground(new Color(panel.getRed(), panel.getGreen() * 9 / 10, panel.getBlue() * 9 / 10));
        return notice;
    }

    void say(@Nullable String text) {
        setText(text);
        setVisible(text != null);
    }

    /** A text area's own minimum is its last width, which would keep a form from getting narrower. */
    @Override
    public Dimension getPreferredSize() {
        return new Dimension(
                1, getWidth() > 0 ? super.getPreferredSize().height : getRowHeight() + getInsets().top * 2);
    }

    @Override
    public Dimension getMinimumSize() {
        return getPreferredSize();
    }

    @Override
    public void setBounds(int x, int y, int width, int height) {
        boolean rewrapped = width != getWidth();
        super.setBounds(x, y, width, height);
        if (rewrapped) {
            SwingUtilities.invokeLater(this::revalidate);
        }
    }
}
