package dev.rowgraph.swing;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.model.CancelException;
import dev.rowgraph.model.EditorValue;
import dev.rowgraph.model.EntityComboBoxModel;
import dev.rowgraph.model.EntitySearchModel;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.model.Observable;
import dev.rowgraph.model.ObservableState;
import dev.rowgraph.model.Observer;
import dev.rowgraph.model.State;
import dev.rowgraph.model.Value;
import java.awt.KeyboardFocusManager;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/**
 * Components that are bound to values and states, both ways.
 *
 * <pre>{@code
 * JComponent title = Fields.of(editor.type().attribute(Album.TITLE), editor.value(Album.TITLE));
 * JComponent artist = Fields.comboBox(EntityComboBoxModel.of(context, Album.ARTIST), editor.value(Album.ARTIST));
 * }</pre>
 *
 * <p>Make them, and set their values, on the event thread. A value holds on to its component.
 *
 * @since 1.0
 */
public final class Fields {
    private static final int COLUMNS = 12;
    private static final int LONG_TEXT = 500;

    private Fields() {}

    /**
     * The component for an attribute's value type: a check box or a list of choices where there are few values, a text
     * area for long text and JSON, file buttons for binary, and otherwise a text field that reads the type's text form.
     *
     * @throws IllegalArgumentException for an embedded record, whose parts each need a field
     */
    @SuppressWarnings("unchecked")
    public static <T> JComponent of(AttributeInfo info, Value<T> value) {
        Class<?> valueClass = info.attribute().valueClass();
        if (info.valueType() == ValueType.EMBEDDED) {
            throw new IllegalArgumentException(info.attribute() + " is an embedded record; make a field for each part");
        } else if (valueClass == Boolean.class) {
            return info.nullable() ? yesOrNo((Value<Boolean>) value) : checkBox((Value<Boolean>) value);
        } else if (valueClass == byte[].class) {
            return new BinaryField((Value<byte[]>) value, info.maxLength());
        } else if (!info.allowedValues().isEmpty()) {
            return choice(value, (List<T>) info.allowedValues(), info.nullable(), info::format);
        } else if (valueClass == String.class && isLong(info)) {
            return textArea((Value<String>) value);
        }
        return typed(info, value);
    }

    /**
     * A text field for any value. An empty text is null. A text that the parser or a validator refuses, with an
     * {@link IllegalArgumentException}, leaves the value as it is and marks the field; an {@link EditorValue} is
     * {@linkplain EditorValue#reject told}.
     */
    public static <T> JTextField text(Value<T> value, Function<String, T> parser, Function<T, String> formatter) {
        JTextField field = new JTextField(COLUMNS);
        // Otherwise one edit would turn the line breaks of a stored text into spaces.
        field.getDocument().putProperty("filterNewlines", false);
        TextBinding.bind(field, value, parser, formatter);
        return field;
    }

    public static JTextField text(Value<String> value) {
        return text(value, Function.identity(), Function.identity());
    }

    /** A wrapping text area, which Tab leaves. */
    public static JScrollPane textArea(Value<String> value) {
        JTextArea area = new JTextArea(3, COLUMNS);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        area.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        TextBinding.bind(area, value, Function.identity(), Function.identity());
        JScrollPane pane = new JScrollPane(area);
        pane.setMinimumSize(pane.getPreferredSize());
        return pane;
    }

    /** For a {@link State}, give its {@link State#value() value}. */
    public static JCheckBox checkBox(Value<Boolean> value) {
        JCheckBox box = new JCheckBox();
        Runnable show = () -> {
            box.setSelected(value.is(true));
            box.putClientProperty("JButton.selectedState", value.isNull() ? "indeterminate" : null);
        };
        box.addActionListener(event -> setThenShow(value, box.isSelected(), show));
        follow(value, show);
        return box;
    }

    /** @param emptyChoice whether null is offered too */
    public static <T> JComboBox<T> choice(
            Value<T> value, List<T> choices, boolean emptyChoice, Function<T, String> text) {
        List<@Nullable T> items = new ArrayList<>(choices);
        if (emptyChoice) {
            items.add(0, null);
        }
        return comboBox(Value.nonNull(items), value, text);
    }

    /** Offers the model's choices, which it starts to load. */
    public static JComboBox<Entity> comboBox(EntityComboBoxModel model, Value<Entity> value) {
        ModelContext context = SwingContext.requireBackground(model.context());
        JComboBox<Entity> box = comboBox(model.items(), value, context::label);
        model.refresher().failed().addConsumer(failure -> {
            Look.toolTip(box, Texts.of(failure, context.store().domain()));
            Look.outline(box, true);
        });
        model.refresher().result().addListener(() -> {
            box.setToolTipText(null);
            Look.outline(
                    box,
                    value instanceof EditorValue<?> edited
                            && edited.modified().is()
                            && !edited.valid().is());
        });
        model.refresh();
        return box;
    }

    /** Shows the value's label, searches as the user types, and lists what it finds. Down or a click lists all. */
    public static JTextField searchField(EntitySearchModel model, Value<Entity> value) {
        return new SearchField(model, value);
    }

    /** Enables the component while the state is on. */
    public static <C extends JComponent> C enabledBy(ObservableState state, C component) {
        follow(state, () -> component.setEnabled(state.is()));
        return component;
    }

    /** A search field that finds the text anywhere in the rows that a foreign key may refer to. */
    static JTextField reference(ModelContext context, RelationInfo relation, Value<Entity> value) {
        EntitySearchModel model = EntitySearchModel.single(context, relation.target());
        for (TextColumn column : model.columns()) {
            model.settings(column).wildcardBefore().set(true);
            model.settings(column).spaceAsWildcard().set(true);
        }
        return searchField(model, value);
    }

    @SuppressWarnings("unchecked")
    static <T> JTextField typed(AttributeInfo info, Value<T> value) {
        JTextField field = text(value, text -> (T) info.parse(text), shown -> Texts.of(info, shown));
        Look.hint(field, Texts.find("hint." + info.valueType()).orElse(null));
        return field;
    }

    static JComboBox<Boolean> yesOrNo(Value<Boolean> value) {
        return choice(value, List.of(true, false), true, yes -> Texts.get(yes ? "answer.yes" : "answer.no"));
    }

    /** Runs now, and at each notification. */
    static void follow(Observer<?> observer, Runnable show) {
        observer.addListener(show);
        show.run();
    }

    private static boolean isLong(AttributeInfo info) {
        return info.valueType() == ValueType.JSON
                || (info.attribute() instanceof Column
                        && info.maxLength().orElse(info.nullable() ? LONG_TEXT : 0) >= LONG_TEXT);
    }

    private static <T> JComboBox<T> comboBox(
            Observable<List<@Nullable T>> items, Value<T> value, Function<T, String> text) {
        ChoiceModel<T> choices = new ChoiceModel<>(items, value);
        JComboBox<T> box = new JComboBox<>(choices);
        box.setRenderer(Look.renderer(text));
        box.setKeySelectionManager((key, model) -> choices.nextStartingWith(key, text));
        return box;
    }

    /** A validator may refuse what the component already shows. */
    static <T> void setThenShow(Value<T> value, @Nullable T chosen, Runnable show) {
        try {
            value.set(chosen);
        } catch (IllegalArgumentException | CancelException refused) {
            UIManager.getLookAndFeel().provideErrorFeedback(null);
        } finally {
            show.run();
        }
    }
}
