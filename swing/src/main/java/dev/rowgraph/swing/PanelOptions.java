package dev.rowgraph.swing;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.EditorValue;
import dev.rowgraph.model.EntityEditor;
import java.awt.Component;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JOptionPane;

/**
 * Says where the panels differ from what the domain gives. One instance serves a whole application, at every depth.
 *
 * <pre>{@code
 * PanelOptions options = PanelOptions.builder()
 *         .columns(Album.TITLE, Album.ARTIST)
 *         .field(Album.NOTES, Fields::textArea)
 *         .build();
 * }</pre>
 *
 * @since 1.0
 */
public final class PanelOptions {
    private final Map<EntityType, List<Attribute<?>>> columns;
    private final Map<EntityType, List<Attribute<?>>> fields;
    private final Map<Attribute<?>, Function<EntityEditor, JComponent>> components;
    private final Map<Attribute<?>, Function<Entity, String>> cells;
    private final BiPredicate<Component, String> confirmation;

    private PanelOptions(Builder builder) {
        columns = Map.copyOf(builder.columns);
        fields = Map.copyOf(builder.fields);
        components = Map.copyOf(builder.components);
        cells = Map.copyOf(builder.cells);
        confirmation = builder.confirmation;
    }

    public static PanelOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    List<Attribute<?>> columnsOf(TypeInfo type) {
        return columns.getOrDefault(
                type.type(),
                Attributes.shown(type).stream()
                        .filter(attribute -> attribute instanceof ToOne
                                || !type.attribute(attribute).lazy())
                        .sorted(Comparator.comparing(attribute -> Attributes.isRandomId(type, attribute)))
                        .toList());
    }

    List<Attribute<?>> fieldsOf(TypeInfo type) {
        return fields.getOrDefault(type.type(), Attributes.shown(type));
    }

    Optional<JComponent> component(EntityEditor editor, Attribute<?> attribute) {
        return Optional.ofNullable(components.get(attribute)).map(factory -> factory.apply(editor));
    }

    Optional<Function<Entity, String>> cell(Attribute<?> attribute) {
        return Optional.ofNullable(cells.get(attribute));
    }

    boolean confirm(Component parent, String question) {
        return confirmation.test(parent, question);
    }

    static boolean ask(Component parent, String question) {
        Object[] answers = {Texts.get("answer.yes"), Texts.get("answer.no")};
        int answer = JOptionPane.showOptionDialog(
                parent,
                Look.label(question),
                Texts.get("confirm.title"),
                JOptionPane.YES_NO_OPTION,
                JOptionPane.QUESTION_MESSAGE,
                null,
                answers,
                answers[1]);
        return answer == JOptionPane.YES_OPTION;
    }

    /** Builds the options. */
    public static final class Builder {
        private final Map<EntityType, List<Attribute<?>>> columns = new HashMap<>();
        private final Map<EntityType, List<Attribute<?>>> fields = new HashMap<>();
        private final Map<Attribute<?>, Function<EntityEditor, JComponent>> components = new HashMap<>();
        private final Map<Attribute<?>, Function<Entity, String>> cells = new HashMap<>();
        private BiPredicate<Component, String> confirmation = PanelOptions::ask;

        private Builder() {}

        /** The table columns of these attributes' types, in this order. */
        public Builder columns(Attribute<?>... attributes) {
            columns.putAll(byType(attributes));
            return this;
        }

        /** The form fields of these attributes' types, in this order. */
        public Builder fields(Attribute<?>... attributes) {
            fields.putAll(byType(attributes));
            return this;
        }

        /** Makes an attribute's field. The form adds its caption and its message. */
        public <T> Builder field(Attribute<T> attribute, Function<EditorValue<T>, ? extends JComponent> factory) {
            components.put(attribute, editor -> factory.apply(editor.value(attribute)));
            return this;
        }

        /** Gives the text of an attribute's table cell from the row. */
        public Builder cell(Attribute<?> attribute, Function<Entity, String> text) {
            cells.put(attribute, text);
            return this;
        }

        /** Answers the question before a delete, and before edits are dropped; by default a dialog does. */
        public Builder confirmation(BiPredicate<Component, String> confirmation) {
            this.confirmation = requireNonNull(confirmation, "confirmation");
            return this;
        }

        public PanelOptions build() {
            return new PanelOptions(this);
        }

        private static Map<EntityType, List<Attribute<?>>> byType(Attribute<?>... attributes) {
            return Stream.of(attributes).collect(Collectors.groupingBy(Attribute::type));
        }
    }
}
