package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One attribute of the entity in an editor. Setting it is an edit, also where the new value is invalid: the editor
 * keeps that value and reports it. It calls back on the {@linkplain ModelContext model thread}.
 *
 * @param <T> the class of the value
 * @since 1.0
 */
public final class EditorValue<T> extends Value<T> {
    private final EntityEditor editor;
    private final Attribute<T> attribute;
    private final State modified = State.of(false);
    private final Value<Violation> violation = Value.nullable();
    private final Value<String> message = Value.nullable();
    private final State valid = State.of(true);
    private final Event<@Nullable T> edited = Event.create();
    private boolean rejected;

    EditorValue(EntityEditor editor, Attribute<T> attribute) {
        super(null, null, false);
        this.editor = editor;
        this.attribute = attribute;
        ownedBy(this::edit);
    }

    public Attribute<T> attribute() {
        return attribute;
    }

    public ObservableState valid() {
        return valid.observable();
    }

    /** Why the value is invalid, in English: "is required". Null if it is valid. */
    public Observable<String> message() {
        return message.observable();
    }

    /** What is behind the {@link #message()}, with a code by which it can be translated. */
    public Observable<Violation> violation() {
        return violation.observable();
    }

    /** On while the value differs from the stored one or, in a new entity, from the one that it started with. */
    public ObservableState modified() {
        return modified.observable();
    }

    /** Fires when this value is set to another, but not when the whole entity is set. */
    public Observer<@Nullable T> edited() {
        return edited.observer();
    }

    /** Gives the value of each new entity, and at once that of a new one that has not been edited. */
    public void defaultValue(Supplier<? extends @Nullable T> supplier) {
        editor.defaultValue(attribute, supplier);
    }

    /**
     * Reports input that is no value at all, such as letters in a number field. The value stays as it was, but counts as
     * invalid and modified, and the entity is not stored, until the value is set or the edits are dropped. Listeners
     * are told when that happens, so that the field can show the value again.
     *
     * @param message continues a sentence that starts with the caption: "must be a whole number"
     */
    public void reject(String message) {
        editor.draft().reject(attribute, message);
        editor.publish();
    }

    @SuppressWarnings("unchecked")
    private void edit(@Nullable T value) {
        T before = get();
        editor.draft().edit(attribute, value instanceof Entity row ? (T) row.immutable() : value);
        editor.publish();
        if (!is(before)) {
            edited.listeners.fire(get());
        }
    }

    /** Takes its state from the draft, and adds the notifications that are due. */
    void stage(Draft draft, List<Violation> violations, List<Runnable> due) {
        T value = read(draft.row());
        if (rejected && !draft.rejected(attribute) && is(value)) {
            due.add(() -> listeners.fire(get()));
        }
        rejected = draft.rejected(attribute);
        Violation found = violations.stream()
                .filter(each -> draft.concerns(each, attribute))
                .findFirst()
                .orElse(null);
        String text = found == null ? null : found.message();
        due.add(stage(value));
        due.add(modified.stage(draft.modified(attribute)));
        due.add(valid.stage(found == null));
        if (!message.is(text)) {
            due.add(violation.stage(found));
            due.add(message.stage(text));
        }
    }

    @SuppressWarnings("unchecked")
    private @Nullable T read(Entity row) {
        if (attribute instanceof ToOne reference && Rows.lacks(row, reference)) {
            Entity keyOnly = row.entity(reference);
            boolean known = get() instanceof Entity shown && keyOnly != null && keyOnly.equalValues(shown);
            return known || keyOnly == null ? get() : (T) keyOnly.immutable();
        }
        return Rows.valueOf(row, attribute);
    }
}
