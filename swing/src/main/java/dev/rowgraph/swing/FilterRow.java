package dev.rowgraph.swing;

import dev.rowgraph.Entity;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.model.ConditionModel;
import dev.rowgraph.model.ConditionModel.Operator;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.model.Value;
import java.awt.FlowLayout;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** Shows one condition model while it is enabled: "Title contains …". */
@SuppressWarnings("serial")
final class FilterRow<T> extends JPanel {
    private final ConditionModel<T> condition;
    private final Value<T> first = Value.nullable();
    private final Value<T> second = Value.nullable();
    private final JComponent firstField;
    private boolean syncing;

    FilterRow(ModelContext context, TypeInfo type, ConditionModel<T> condition, Runnable onEdit) {
        super(new FlowLayout(FlowLayout.LEADING, Look.GAP, 2));
        this.condition = condition;
        String name = "filter." + condition.attribute();
        List<Operator> operators = condition.operators().stream()
                .filter(each -> each.operands().isPresent())
                .toList();
        JComboBox<Operator> operator = Fields.choice(
                condition.operator(),
                operators,
                false,
                each -> Texts.find("operator." + each).orElse(each.name()));
        firstField = field(context, type, first);
        JComponent upperBound = field(context, type, second);
        JComponent secondField = Look.row(Look.label(Texts.get("filter.and")), upperBound);
        JLabel problem = problemOf(List.of(firstField, upperBound));
        problem.setName(name + ".message");
        JButton remove = Look.flat(new JButton("×"));
        JLabel caption = Look.label(Attributes.caption(type, condition.attribute()));
        caption.setLabelFor(firstField);
        operator.setName(name + ".operator");
        firstField.setName(name);
        remove.setName(name + ".remove");
        remove.setToolTipText(Texts.get("filter.remove"));
        remove.addActionListener(event -> {
            condition.clear();
            onEdit.run();
        });
        Stream.of(remove, caption, operator, firstField, secondField, problem).forEach(this::add);

        Fields.follow(condition.enabled(), () -> setVisible(condition.enabled().is()));
        Fields.follow(condition.operands(), this::showOperands);
        Fields.follow(condition.operator(), () -> {
            firstField.setVisible(operands() > 0);
            secondField.setVisible(operands() > 1);
        });
        Runnable edited = () -> {
            if (!syncing) {
                takeOperands();
                onEdit.run();
            }
        };
        first.addListener(edited);
        second.addListener(edited);
        operator.addActionListener(event -> edited.run());
    }

    /** Says why a text does not count, since the table goes on showing what the last readable one matched. */
    private static JLabel problemOf(List<JComponent> fields) {
        JLabel label = Look.label("");
        label.setForeground(Look.error());
        Runnable show = () -> label.setText(fields.stream()
                .flatMap(field -> Stream.ofNullable((String) field.getClientProperty(TextBinding.PROBLEM)))
                .findFirst()
                .orElse(""));
        fields.forEach(field -> field.addPropertyChangeListener(TextBinding.PROBLEM, event -> show.run()));
        return label;
    }

    void open() {
        condition.enabled().set(true);
        firstField.requestFocusInWindow();
    }

    private int operands() {
        return condition.operator().getOrThrow().operands().orElse(0);
    }

    private void takeOperands() {
        if (condition.operator().getOrThrow().operands().isPresent()) {
            List<T> operands = Stream.of(first, second)
                    .limit(operands())
                    .flatMap(value -> value.optional().stream())
                    .toList();
            sync(() -> condition.operands().set(operands));
        }
    }

    private void showOperands() {
        List<T> operands = condition.operands().getOrThrow();
        sync(() -> {
            first.set(operands.isEmpty() ? null : operands.get(0));
            second.set(operands.size() < 2 ? null : operands.get(1));
        });
    }

    private void sync(Runnable change) {
        if (!syncing) {
            syncing = true;
            try {
                change.run();
            } finally {
                syncing = false;
            }
        }
    }

    @SuppressWarnings("unchecked")
    private JComponent field(ModelContext context, TypeInfo type, Value<T> value) {
        if (condition.attribute() instanceof ToOne reference) {
            return Fields.reference(context, type.relation(reference), (Value<Entity>) value);
        }
        AttributeInfo info = type.attribute(condition.attribute());
        if (info.attribute().valueClass() == Boolean.class) {
            return Fields.yesOrNo((Value<Boolean>) value);
        }
        return info.allowedValues().isEmpty()
                ? Fields.typed(info, value)
                : Fields.choice(value, (List<T>) info.allowedValues(), true, info::format);
    }
}
