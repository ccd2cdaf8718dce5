package dev.rowgraph.swing;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.model.EditorValue;
import dev.rowgraph.model.Value;
import java.util.function.Function;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Keeps a text component and a value in step, at every key. An empty text is null. */
final class TextBinding<T> {
    /** The client property of a field that says why its text is no value; null while it is one. */
    static final String PROBLEM = "rowgraph.problem";

    private final JTextComponent field;
    private final Value<T> value;
    private final Function<String, T> parser;
    private final Function<T, String> formatter;
    private boolean syncing;
    private boolean readable = true;
    private @Nullable T shown;

    private TextBinding(
            JTextComponent field, Value<T> value, Function<String, T> parser, Function<T, String> formatter) {
        this.field = field;
        this.value = value;
        this.parser = parser;
        this.formatter = formatter;
    }

    static <T> void bind(
            JTextComponent field, Value<T> value, Function<String, T> parser, Function<T, String> formatter) {
        TextBinding<T> binding = new TextBinding<>(field, value, parser, formatter);
        binding.show();
        onEdit(field, binding::read);
        value.addListener(binding::show);
    }

    static void onEdit(JTextComponent field, Runnable listener) {
        field.getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                listener.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                listener.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {}
        });
    }

    /** An editor must know of the input, so that it does not store the value before it. */
    static void reject(JComponent field, Value<?> value, String message) {
        if (value instanceof EditorValue<?> edited) {
            edited.reject(message);
        }
        Look.outline(field, true);
    }

    private void read() {
        if (syncing) {
            return;
        }
        syncing = true;
        try {
            String text = field.getText();
            shown = text.isEmpty() ? null : parser.apply(text);
            markReadable();
            value.set(shown);
            if (shown != null && !value.is(shown)) {
                // A listener has set another value, and a document cannot be changed while it notifies.
                SwingUtilities.invokeLater(this::show);
            }
        } catch (IllegalArgumentException unreadable) {
            readable = false;
            String reason = requireNonNullElse(unreadable.getMessage(), "");
            field.putClientProperty(PROBLEM, reason);
            reject(field, value, reason);
        } finally {
            syncing = false;
        }
    }

    private void show() {
        if (syncing || (readable && value.is(shown))) {
            return;
        }
        syncing = true;
        try {
            shown = value.get();
            markReadable();
            field.setText(shown == null ? "" : formatter.apply(shown));
            field.setCaretPosition(0);
        } finally {
            syncing = false;
        }
    }

    private void markReadable() {
        if (!readable) {
            readable = true;
            field.putClientProperty(PROBLEM, null);
            Look.outline(field, false);
        }
    }
}
