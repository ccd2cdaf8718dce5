package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds the entity that is being edited.
 *
 * <pre>{@code
 * editor.entity().set(album);
 * editor.value(Album.TITLE).set("");
 * editor.modified().is();                       // true
 * editor.revert();
 * }</pre>
 *
 * <p>It comes from an {@link EntityEditModel}, and calls back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class EntityEditor {
    /** Handles of one attribute are equal even where they ask for different classes. */
    private record Handle(Attribute<?> attribute, Class<?> valueClass) {}

    private final ModelContext context;
    private final TypeInfo type;
    private final @Nullable DetailEditor link;
    private final Map<Handle, EditorValue<?>> values = new LinkedHashMap<>();
    private final Map<Attribute<?>, Consumer<Entity>> defaults = new LinkedHashMap<>();
    private final List<DetailEditor> details = new ArrayList<>();
    private final State modified = State.of(false);
    private final State exists = State.of(false);
    private final State valid = State.of(true);
    private final Value<List<Violation>> violations = Value.nonNull(List.of());
    private final Draft draft;
    private final EditorEntity entity;

    EntityEditor(ModelContext context, EntityType type, Event<RuntimeException> failed, @Nullable DetailEditor link) {
        this.context = context;
        this.type = context.info(type);
        this.link = link;
        this.draft = new Draft(this.type, newEntity());
        this.entity = new EditorEntity(this, context, failed);
    }

    public TypeInfo type() {
        return type;
    }

    public EditorEntity entity() {
        return entity;
    }

    /**
     * The value of an attribute or a foreign key; the same instance each time. From now on, a stored entity that is set
     * without this value, as one with a lazy column is, gets it loaded.
     */
    @SuppressWarnings("unchecked")
    public <T> EditorValue<T> value(Attribute<T> attribute) {
        Handle handle = new Handle(attribute, attribute.valueClass());
        if (!values.containsKey(handle)) {
            if (!(attribute instanceof Relation<?> relation)) {
                type.attribute(attribute);
            } else if (!type.relation(relation).owning()) {
                throw new IllegalArgumentException(
                        attribute + " is no foreign key; edit it with a detail editor or model");
            }
            values.put(handle, new EditorValue<>(this, attribute));
            publish();
        }
        return (EditorValue<T>) requireNonNull(values.get(handle));
    }

    /** On while there is something to store, here or in a detail editor. */
    public ObservableState modified() {
        return modified.observable();
    }

    /** On while the entity is a stored one. */
    public ObservableState exists() {
        return exists.observable();
    }

    /** On while the entity and its present details have no violation. */
    public ObservableState valid() {
        return valid.observable();
    }

    /** What is wrong with the entity, including what the store refused its last write for. */
    public Observable<List<Violation>> violations() {
        return violations.observable();
    }

    /** Starts a new entity with the default values; the same as {@code entity().set(null)}. */
    public void defaults() {
        entity.set(null);
    }

    /** Starts a new entity with no values at all. */
    public void clear() {
        entity.set(context.store().domain().entity(type.type()).build());
    }

    /** Drops the edits, also those of the detail editors. */
    public void revert() {
        details.forEach(detail -> detail.editor().revert());
        draft.revert();
        publish();
    }

    /** Adds an editor for the one row that refers to this one, such as a member's profile. */
    public DetailEditor addDetail(ToOne relation) {
        return addDetail(relation, Condition.all());
    }

    /**
     * Adds an editor for the one related row that matches, such as the billing address among a customer's addresses.
     * Give a new row the values that match with {@link EditorValue#defaultValue}.
     */
    public DetailEditor addDetail(Relation<?> relation, Condition condition) {
        DetailEditor detail = new DetailEditor(context, this, type.relation(relation), condition);
        details.add(detail);
        detail.editor().publish();
        entity.loadDetails();
        return detail;
    }

    public List<DetailEditor> details() {
        return List.copyOf(details);
    }

    Draft draft() {
        return draft;
    }

    Set<Attribute<?>> boundAttributes() {
        return values.keySet().stream().map(Handle::attribute).collect(Collectors.toSet());
    }

    <T> void defaultValue(Attribute<T> attribute, Supplier<? extends @Nullable T> supplier) {
        defaults.put(
                attribute, row -> Optional.<T>ofNullable(supplier.get()).ifPresent(value -> row.set(attribute, value)));
        if (!exists.is() && !draft.modified(attribute)) {
            draft.preset(attribute, supplier.get());
            publish();
        }
    }

    /** Makes new entities refer to this master, the present one included. A stored entity keeps its own. */
    void referTo(ToOne foreignKey, @Nullable Entity master) {
        defaultValue(foreignKey, () -> master);
        if (!exists.is() && draft.modified(foreignKey)) {
            draft.preset(foreignKey, master);
            publish();
        }
    }

    boolean hasDefault(Attribute<?> attribute) {
        return defaults.containsKey(attribute);
    }

    @SuppressWarnings("unchecked")
    Entity newEntity() {
        Entity row = context.store().domain().entity(type.type()).asNew().build();
        for (AttributeInfo info : type.attributes()) {
            // A check box cannot show that it has no value.
            boolean flag = info.required() && info.attribute().valueClass() == Boolean.class;
            info.defaultValue()
                    .or(() -> flag ? Optional.of(false) : Optional.empty())
                    .ifPresent(value -> row.set((Attribute<Object>) info.attribute(), value));
        }
        defaults.values().forEach(setter -> setter.accept(row));
        row.acceptChanges();
        return row;
    }

    Set<Attribute<?>> linkedAttributes() {
        return link == null ? Set.of() : link.linkedAttributes();
    }

    /** Brings every value and state up to date with the draft, and only then notifies. */
    void publish() {
        List<Runnable> due = new ArrayList<>();
        stage(due);
        due.forEach(Runnable::run);
    }

    private void stage(List<Runnable> due) {
        boolean absent = link != null && !link.stagePresent(due);
        List<Violation> found = draft.allViolations(linkedAttributes()).stream()
                .filter(violation ->
                        !absent || violation.attribute().filter(draft::rejected).isPresent())
                .toList();
        for (EditorValue<?> value : values.values()) {
            value.stage(draft, found, due);
        }
        due.add(exists.stage(draft.row().exists()));
        due.add(modified.stage(draft.modified()
                || details.stream().anyMatch(detail -> detail.editor().modified.is())));
        due.add(valid.stage(found.isEmpty()
                && details.stream().allMatch(detail -> detail.editor().valid.is())));
        if (!found.toString().equals(violations.toString())) {
            due.add(violations.stage(found));
        }
        if (link != null) {
            link.master().stage(due);
        }
    }
}
