package dev.rowgraph.swing;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.DetailEditor;
import dev.rowgraph.model.EditorValue;
import dev.rowgraph.model.EntityEditModel;
import dev.rowgraph.model.EntityEditor;
import dev.rowgraph.model.ObservableState;
import dev.rowgraph.model.State;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;
import org.jspecify.annotations.Nullable;

/** The captions, fields and messages of an editor and its detail editors. */
@SuppressWarnings("serial")
final class Form extends JPanel implements Scrollable {
    private record Field(EditorValue<?> value, JComponent component, ObservableState editable) {}

    private final EntityEditModel model;
    private final PanelOptions options;
    private final ObservableState saveTried;
    private final List<Field> fields = new ArrayList<>();
    private int nextRow;

    /** @param saveTried until it is on, a new entity is not scolded for the fields that the user has not reached */
    Form(EntityEditModel model, PanelOptions options, ObservableState saveTried) {
        super(new GridBagLayout());
        this.model = model;
        this.options = options;
        this.saveTried = saveTried;
        Look.padded(this, 0, Look.GAP + 4);
        addFields(model.editor(), null);
        GridBagConstraints filler = Look.fullWidth();
        filler.gridy = nextRow;
        filler.weighty = 1;
        add(Box.createGlue(), filler);
    }

    /** Focuses the first invalid field, or else the first that the user has to fill or can edit. */
    void focusField(boolean invalid) {
        fields.stream()
                .filter(field ->
                        field.editable.is() && (!invalid || !field.value.valid().is()))
                .min(Comparator.comparing(field -> field.value.valid().is()))
                .ifPresent(field -> Look.input(field.component).requestFocusInWindow());
    }

    boolean shows(Violation violation) {
        return fields.stream()
                .anyMatch(field -> field.value
                        .violation()
                        .optional()
                        .filter(shown -> shown.toString().equals(violation.toString()))
                        .isPresent());
    }

    private void addFields(EntityEditor editor, @Nullable Relation<?> toMaster) {
        options.fieldsOf(editor.type()).stream()
                .filter(attribute -> !attribute.equals(toMaster))
                .forEach(attribute -> addField(editor, attribute));
        for (DetailEditor detail : editor.details()) {
            RelationInfo relation = editor.type().relation(detail.relation());
            GridBagConstraints cell = Look.fullWidth();
            cell.gridy = nextRow++;
            add(Look.padded(Look.heading(relation.caption()), Look.GAP, 0), cell);
            addFields(detail.editor(), relation.inverse().orElse(null));
        }
    }

    private void addField(EntityEditor editor, Attribute<?> attribute) {
        TypeInfo type = editor.type();
        EditorValue<?> value = editor.value(attribute);
        JComponent component = options.component(editor, attribute).orElseGet(() -> component(editor, attribute));
        JComponent input = Look.input(component);
        String caption = Attributes.caption(type, attribute);
        JLabel label = Look.label(Attributes.required(type, attribute) ? Texts.get("edit.required", caption) : caption);
        Notice notice = Notice.underField();
        label.setLabelFor(input);
        input.setName(attribute.toString());
        notice.setName(attribute + ".message");
        ObservableState editable = editable(editor, attribute);
        fields.add(new Field(value, component, editable));
        place(label, component, notice);

        Color plain = label.getForeground();
        Runnable showState = () -> {
            boolean scold = !value.valid().is()
                    && (saveTried.is()
                            || value.modified().is()
                            || editor.exists().is());
            String message = scold
                    ? Texts.get(
                            "edit.violation",
                            caption,
                            Texts.of(value.violation().getOrThrow()))
                    : null;
            notice.say(message);
            input.getAccessibleContext().setAccessibleDescription(message);
            label.setForeground(scold ? Look.error() : value.modified().is() ? Look.accent() : plain);
            component.putClientProperty(
                    "JComponent.outline", scold ? "error" : value.modified().is() ? Look.accent() : null);
            Look.editable(component, editable.is());
        };
        Stream.of(value.violation(), value.modified(), editor.exists(), editable, saveTried)
                .forEach(source -> Fields.follow(source, showState));
        input.addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                scrollRectToVisible(component.getBounds().union(label.getBounds()));
            }
        });
    }

    private ObservableState editable(EntityEditor editor, Attribute<?> attribute) {
        ObservableState masterExists = model.editor().exists();
        return State.and(
                State.or(
                        State.and(masterExists, model.updateEnabled()),
                        State.and(masterExists.not(), model.insertEnabled())),
                State.or(
                        State.and(editor.exists(), State.of(Attributes.editable(editor.type(), attribute, true))),
                        State.and(
                                editor.exists().not(),
                                State.of(Attributes.editable(editor.type(), attribute, false)))));
    }

    private JComponent component(EntityEditor editor, Attribute<?> attribute) {
        if (attribute instanceof ToOne reference) {
            return Fields.reference(model.context(), editor.type().relation(reference), editor.value(reference));
        }
        AttributeInfo info = editor.type().attribute(attribute);
        JComponent field = Fields.of(info, editor.value(attribute));
        info.comment().ifPresent(comment -> Look.toolTip(Look.input(field), comment));
        if (info.automatic() || (info.hasDefault() && !info.nullable())) {
            boolean automatic = info.automatic() || editor.type().primaryKey().contains(attribute);
            Fields.follow(
                    editor.exists(),
                    () -> Look.hint(
                            field,
                            editor.exists().is() ? null : Texts.get(automatic ? "hint.automatic" : "hint.default")));
        }
        return field;
    }

    private void place(JLabel label, JComponent component, Notice notice) {
        GridBagConstraints cell = new GridBagConstraints();
        cell.gridy = nextRow++;
        cell.anchor =
                component instanceof JScrollPane ? GridBagConstraints.FIRST_LINE_START : GridBagConstraints.LINE_START;
        cell.insets = new Insets(component instanceof JScrollPane ? 7 : 3, 0, 3, Look.GAP + 4);
        add(label, cell);
        cell.gridx = 1;
        cell.weightx = 1;
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.insets = new Insets(3, 0, 3, 0);
        add(component, cell);
        cell.gridy = nextRow++;
        cell.insets = new Insets(0, 0, 2, 0);
        add(notice, cell);
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return 2 * Look.GAP;
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return false;
    }
}
