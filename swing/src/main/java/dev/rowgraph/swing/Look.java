package dev.rowgraph.swing;

import static java.util.Objects.requireNonNullElse;

import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListCellRenderer;
import javax.swing.UIManager;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Small components and colours that suit any look and feel. The client properties are FlatLaf's; others ignore them. */
final class Look {
    static final int GAP = 8;

    private Look() {}

    static Color error() {
        return color("Actions.Red", new Color(0xC62828)).darker();
    }

    static Color accent() {
        return color("Component.accentColor", new Color(0x2675BF));
    }

    static Color muted() {
        return color("Label.disabledForeground", Color.GRAY);
    }

    static Color line() {
        return color("Separator.foreground", Color.LIGHT_GRAY);
    }

    static Color color(String key, Color fallback) {
        return new Color(requireNonNullElse(UIManager.getColor(key), fallback).getRGB());
    }

    /** Swing would run a text that starts with an html tag, and load the images that it names. */
    static <C extends JComponent> C plain(C component) {
        component.putClientProperty("html.disable", true);
        return component;
    }

    static JLabel label(String text) {
        JLabel label = plain(new JLabel());
        label.setText(text);
        return label;
    }

    static JLabel heading(String text) {
        JLabel label = label(text);
        label.setFont(label.getFont().deriveFont(Font.BOLD));
        return label;
    }

    /** A tool tip is a component of its own, so a leading space is what keeps its text from being html. */
    static void toolTip(JComponent component, String text) {
        component.setToolTipText(BasicHTML.isHTMLString(text) ? " " + text : text);
    }

    static void hint(JComponent field, @Nullable String text) {
        field.putClientProperty("JTextField.placeholderText", text);
    }

    static void outline(JComponent field, boolean error) {
        field.putClientProperty("JComponent.outline", error ? "error" : null);
    }

    static <B extends AbstractButton> B flat(B button) {
        button.putClientProperty("JButton.buttonType", "toolBarButton");
        button.setMargin(new Insets(3, GAP, 3, GAP));
        return button;
    }

    static JPanel row(Component... components) {
        JPanel row = new JPanel();
        row.setLayout(new BoxLayout(row, BoxLayout.LINE_AXIS));
        for (Component component : components) {
            if (row.getComponentCount() > 0) {
                row.add(Box.createHorizontalStrut(GAP / 2));
            }
            row.add(component);
        }
        return row;
    }

    static JPanel column(JComponent... components) {
        JPanel column = new JPanel(new GridBagLayout());
        Stream.of(components).forEach(component -> column.add(component, fullWidth()));
        return column;
    }

    /** A row of its own in a grid bag. */
    static GridBagConstraints fullWidth() {
        GridBagConstraints cell = new GridBagConstraints();
        cell.gridx = 0;
        cell.gridwidth = GridBagConstraints.REMAINDER;
        cell.weightx = 1;
        cell.fill = GridBagConstraints.HORIZONTAL;
        return cell;
    }

    static <C extends JComponent> C padded(C component, int vertical, int horizontal) {
        component.setBorder(BorderFactory.createEmptyBorder(vertical, horizontal, vertical, horizontal));
        return component;
    }

    static <T> ListCellRenderer<T> renderer(Function<T, String> text) {
        DefaultListCellRenderer label = plain(new DefaultListCellRenderer());
        return (list, value, index, selected, focused) -> label.getListCellRendererComponent(
                list, value == null ? " " : text.apply(value), index, selected, focused);
    }

    /** The part of a field that takes the focus. */
    static JComponent input(JComponent field) {
        return field instanceof JScrollPane pane && pane.getViewport().getView() instanceof JComponent view
                ? view
                : field;
    }

    /** Text stays selectable where it cannot be edited. */
    static void editable(JComponent field, boolean editable) {
        JComponent input = input(field);
        if (input instanceof JTextComponent text) {
            text.setEditable(editable);
        } else {
            input.setEnabled(editable);
        }
    }
}
