package dev.rowgraph.swing;

import dev.rowgraph.Entity;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.model.CancelException;
import dev.rowgraph.model.EntityEditModel;
import dev.rowgraph.model.EntityEditor;
import dev.rowgraph.model.ObservableState;
import dev.rowgraph.model.Selection;
import dev.rowgraph.model.State;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.jspecify.annotations.Nullable;

/**
 * A form for an edit model, with buttons to start, save, revert, reload and delete. It marks what is modified, says at
 * each field why it is invalid, and asks before edits are dropped. A failed save keeps the edits and says what happened.
 * Add detail editors to the model before making the panel. It is for the event thread.
 *
 * @since 1.0
 */
@SuppressWarnings("serial")
public final class EntityEditPanel extends JPanel {
    private final EntityEditModel model;
    private final EntityEditor editor;
    private final PanelOptions options;
    private final @Nullable Selection selection;
    private final State saveTried = State.of(false);
    private final State justSaved = State.of(false);
    private final Notice banner = Notice.banner();
    private final Form form;
    private final List<Command> commands;

    public EntityEditPanel(EntityEditModel model, PanelOptions options) {
        this(model, options, null);
    }

    /** @param selection of the table beside the form, which New clears and Delete acts on */
    EntityEditPanel(EntityEditModel model, PanelOptions options, @Nullable Selection selection) {
        super(new BorderLayout());
        SwingContext.requireBackground(model.context());
        this.model = model;
        this.editor = model.editor();
        this.options = options;
        this.selection = selection;
        form = new Form(model, options, saveTried);
        ObservableState idle = model.active().not();
        ObservableState canSave = State.or(
                State.and(editor.exists().not(), model.insertEnabled()),
                State.and(editor.exists(), model.updateEnabled(), editor.modified()));
        commands = List.of(
                new Command("new", Command.shortcut(KeyEvent.VK_N), this::startNew)
                        .enabledBy(State.and(idle, model.insertEnabled())),
                new Command("delete", Command.shortcut(KeyEvent.VK_MINUS), this::delete)
                        .enabledBy(State.and(idle, editor.exists(), model.deleteEnabled())),
                new Command("reload", Command.shortcut(KeyEvent.VK_R), this::reload)
                        .enabledBy(State.and(idle, editor.exists())),
                new Command("revert", Command.shortcut(KeyEvent.VK_U), this::revert)
                        .enabledBy(State.and(idle, editor.modified())),
                new Command("save", Command.shortcut(KeyEvent.VK_S), this::save).enabledBy(State.and(idle, canSave)));
        add(Look.column(header(), banner), BorderLayout.NORTH);
        add(Look.padded(new JScrollPane(form), 4, 0));
        add(buttons(), BorderLayout.SOUTH);
        bindKeys(this);
        listen();
        if (editor.exists().is() && !editor.modified().is()) {
            // The fields may be bound to values that the entity came without.
            editor.entity().replace(editor.entity().get());
        }
    }

    public EntityEditModel model() {
        return model;
    }

    void bindKeys(JComponent scope) {
        commands.forEach(command -> command.bindTo(scope));
    }

    void focusForm() {
        form.focusField(false);
    }

    private JComponent header() {
        JLabel title = Look.heading("");
        JLabel status = Look.label("");
        status.setName("status");
        Runnable show = () -> {
            title.setText(title());
            status.setText(Texts.find(statusKey()).orElse(""));
            status.setForeground(editor.modified().is() ? Look.accent() : Look.muted());
        };
        Stream.of(
                        editor.entity().changed(),
                        editor.entity().replaced(),
                        editor.exists(),
                        editor.modified(),
                        model.active(),
                        justSaved)
                .forEach(source -> Fields.follow(source, show));
        JPanel header = Look.padded(new JPanel(new BorderLayout(Look.GAP, 0)), Look.GAP + 3, Look.GAP + 4);
        title.setPreferredSize(
                new Dimension(1, title.getFontMetrics(title.getFont()).getHeight()));
        title.setMinimumSize(title.getPreferredSize());
        header.add(title);
        header.add(status, BorderLayout.LINE_END);
        return header;
    }

    /** A bare number does not say what it is the number of. */
    private String title() {
        String label =
                editor.exists().is() ? model.context().label(editor.entity().get()) : "";
        return label.chars().anyMatch(Character::isLetter)
                ? label
                : Texts.get("edit.title", editor.type().caption(), label).strip();
    }

    private String statusKey() {
        if (model.active().is()) {
            return "edit.saving";
        } else if (editor.modified().is()) {
            return "edit.modified";
        } else if (editor.type().readOnly()) {
            return "edit.read-only";
        }
        return !editor.exists().is() ? "edit.new" : justSaved.is() ? "edit.saved" : "";
    }

    private JComponent buttons() {
        List<Component> buttons = new ArrayList<>();
        commands.subList(0, 4).forEach(command -> buttons.add(Look.flat(command.button())));
        buttons.add(Box.createHorizontalGlue());
        buttons.add(commands.get(4).button());
        JPanel row = Look.padded(Look.row(buttons.toArray(Component[]::new)), Look.GAP - 2, Look.GAP);
        row.setVisible(!editor.type().readOnly());
        return row;
    }

    private void listen() {
        editor.entity().changing().addListener(this::confirmDiscard);
        editor.entity().changed().addListener(this::reset);
        editor.entity().replaced().addListener(() -> {
            // Values that arrive late must not wipe what a failed save has said about the edits.
            if (!editor.modified().is()) {
                reset();
            }
        });
        model.afterInsert().addListener(() -> justSaved.set(true));
        model.afterUpdate().addListener(() -> justSaved.set(true));
        model.failed().addConsumer(this::explain);
    }

    private void confirmDiscard() {
        if (editor.modified().is()
                && !options.confirm(
                        this, Texts.get("confirm.discard", editor.type().caption()))) {
            throw new CancelException();
        }
    }

    private void reset() {
        saveTried.set(false);
        justSaved.set(false);
        banner.say(null);
    }

    private void startNew() {
        if (selection == null || selection.empty().is()) {
            editor.defaults();
        } else {
            selection.clear();
        }
        focusForm();
    }

    private void save() {
        saveTried.set(true);
        banner.say(null);
        try {
            if (editor.exists().is()) {
                model.update();
            } else {
                model.insert();
            }
        } catch (IllegalStateException notPossible) {
            explain(notPossible);
        }
    }

    private void revert() {
        editor.revert();
        reset();
    }

    private void reload() {
        confirmDiscard();
        editor.entity().refresh();
    }

    void delete() {
        List<Entity> rows = selection == null || selection.empty().is()
                ? List.of(editor.entity().get())
                : selection.items().getOrThrow();
        if (!model.deleteEnabled().is() || model.active().is() || !rows.get(0).exists()) {
            return;
        }
        String question = rows.size() == 1
                ? Texts.get("confirm.delete-one", model.context().label(rows.get(0)))
                : Texts.get("confirm.delete-many", rows.size());
        if (options.confirm(this, question)) {
            model.delete(rows);
        }
    }

    private void explain(RuntimeException failure) {
        String reason = Texts.of(failure, model.context().store().domain());
        StringJoiner text =
                new StringJoiner("\n").add(editor.modified().is() ? Texts.get("failure.edits-kept", reason) : reason);
        if (failure instanceof ValidationException invalid) {
            invalid.violations().stream()
                    .filter(violation -> !form.shows(violation))
                    .limit(5)
                    .map(this::sentence)
                    .forEach(text::add);
        }
        banner.say(text.toString());
        form.focusField(true);
    }

    private String sentence(Violation violation) {
        Domain domain = model.context().store().domain();
        return violation
                .attribute()
                .map(attribute -> Texts.get(
                        "edit.violation",
                        Attributes.caption(domain.type(attribute.type()), attribute),
                        Texts.of(violation)))
                .orElse(Texts.get("edit.row-violation", Texts.of(violation)));
    }
}
