package dev.rowgraph.model;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The choices for a foreign key: all rows of its target, by label. For a large table use an {@link EntitySearchModel}.
 * It follows the writes of the context's other models, and calls back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class EntityComboBoxModel {
    private final ModelContext context;
    private final EntityType target;
    private final Value<List<@Nullable Entity>> items = Value.nonNull(List.of());
    private final Value<Entity> selected = Value.nullable();
    private final Value<Predicate<Entity>> filter = Value.nullable();
    private final State emptyChoice;
    private final Refresher refresher;
    private final Consumer<Written> follower;
    private List<Entity> loaded = List.of();

    private EntityComboBoxModel(ModelContext context, ToOne foreignKey) {
        this.context = context;
        TypeInfo type = context.info(foreignKey.type());
        RelationInfo relation = type.relation(foreignKey);
        target = relation.target();
        emptyChoice = State.of(relation.columns().keySet().stream()
                .anyMatch(column -> type.attribute(column).nullable()));
        refresher = new Refresher(context, this::show);
        follower = this::follow;
        context.written().addWeakConsumer(follower);
        Stream.of(filter, emptyChoice).forEach(setting -> setting.addListener(() -> show(loaded)));
    }

    /** It has no choices until it is {@linkplain #refresh() refreshed}. */
    public static EntityComboBoxModel of(ModelContext context, ToOne foreignKey) {
        return new EntityComboBoxModel(context, foreignKey);
    }

    public ModelContext context() {
        return context;
    }

    /** The rows that pass the filter, after a null for the empty choice if there is one. */
    public Observable<List<@Nullable Entity>> items() {
        return items.observable();
    }

    /** The choice, or null. It stays when the filter hides it, so that a filter never edits a row. */
    public Value<Entity> selected() {
        return selected;
    }

    /** Which rows are offered; null for all. */
    public Value<Predicate<Entity>> filter() {
        return filter;
    }

    /** Whether null is offered; on at first if the foreign key may be null. */
    public State emptyChoice() {
        return emptyChoice;
    }

    /** Loads the choices, in the background if the context has one. */
    public void refresh() {
        refresher.start(() -> context.store().page(Select.from(target)));
    }

    public Refresher refresher() {
        return refresher;
    }

    private void follow(Written written) {
        if (written.concerns(target)) {
            List<Entity> rows = new ArrayList<>(written.latest(loaded));
            written.inserted().stream().filter(row -> row.type().equals(target)).forEach(rows::add);
            show(List.copyOf(Entities.byKey(rows).values()));
            selected.optional().ifPresent(row -> selected.set(written.latest(row)));
            if (refresher.active().is()) {
                refresh();
            }
        }
    }

    private void show(List<Entity> rows) {
        loaded = rows;
        List<@Nullable Entity> choices = new ArrayList<>();
        if (emptyChoice.is()) {
            choices.add(null);
        }
        rows.stream()
                .filter(filter.optional().orElse(row -> true))
                .sorted(Rows.valueOrder(context))
                .forEach(choices::add);
        items.set(Collections.unmodifiableList(choices));
    }
}
