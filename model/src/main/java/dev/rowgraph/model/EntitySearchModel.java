package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds rows by text in several columns, and holds those that were picked.
 *
 * <pre>{@code
 * EntitySearchModel artists = EntitySearchModel.single(context, Artist.TYPE, Artist.NAME);
 * artists.selected().link(editor.value(Album.ARTIST));
 * artists.text().set("que");
 * artists.search();
 * }</pre>
 *
 * <p>The selection follows the updates and deletes of its rows. It calls back on the {@linkplain ModelContext model
 * thread}.
 *
 * @since 1.0
 */
public final class EntitySearchModel {
    /** How the text is matched against one column. Nothing in the text itself is a wildcard, unless it says so here. */
    public static final class Settings {
        private final State wildcardBefore = State.of(false);
        private final State wildcardAfter = State.of(true);
        private final State spaceAsWildcard = State.of(false);
        private final State caseSensitive = State.of(false);

        private Settings() {}

        /** Off at first. */
        public State wildcardBefore() {
            return wildcardBefore;
        }

        /** On at first. */
        public State wildcardAfter() {
            return wildcardAfter;
        }

        /** Off at first. */
        public State spaceAsWildcard() {
            return spaceAsWildcard;
        }

        /** Off at first. */
        public State caseSensitive() {
            return caseSensitive;
        }

        private Condition match(TextColumn column, String text) {
            String literal = TextColumn.escape(text);
            String pattern = (wildcardBefore.is() ? "%" : "")
                    + (spaceAsWildcard.is() ? literal.replaceAll(" +", "%") : literal)
                    + (wildcardAfter.is() ? "%" : "");
            return caseSensitive.is() ? column.like(pattern) : column.likeIgnoreCase(pattern);
        }
    }

    private final ModelContext context;
    private final TypeInfo type;
    private final Map<TextColumn, Settings> columns = new LinkedHashMap<>();
    private final Value<String> text = Value.nonNull("");
    private final Value<Condition> condition = Value.nullable();
    private final Value<Integer> limit = Rows.limit(100);
    private final Value<List<Entity>> results = Value.nonNull(List.of());
    private final ValueSet<Entity> selection = ValueSet.create();
    private final Value<Entity> selected = Value.nullable();
    private final Refresher refresher;
    private final Consumer<Written> follower;

    private EntitySearchModel(ModelContext context, EntityType entityType, boolean single, TextColumn... searched) {
        this.context = context;
        type = context.info(entityType);
        for (TextColumn column : searched.length == 0 ? Rows.searchColumns(type) : List.of(searched)) {
            type.attribute(column);
            columns.put(column, new Settings());
        }
        refresher = new Refresher(context, results::set);
        selection.addValidator(rows -> {
            requireNonNull(rows).forEach(row -> Rows.requireType(entityType, row));
            if (single && rows.size() > 1) {
                throw new IllegalArgumentException("Only one " + entityType + " can be selected");
            }
        });
        selection.addListener(
                () -> selected.stage(selection.getOrThrow().stream().findFirst().orElse(null))
                        .run());
        selected.ownedBy(row -> selection.set(row == null ? Set.of() : Set.of(row)));
        follower = written -> selection.set(new LinkedHashSet<>(written.latest(selection.getOrThrow())));
        context.written().addWeakConsumer(follower);
    }

    /** Selects at most one row. Without columns it searches the searchable ones, or else all text columns. */
    public static EntitySearchModel single(ModelContext context, EntityType type, TextColumn... columns) {
        return new EntitySearchModel(context, type, true, columns);
    }

    /** As {@link #single}, and selects any number of rows. */
    public static EntitySearchModel multiple(ModelContext context, EntityType type, TextColumn... columns) {
        return new EntitySearchModel(context, type, false, columns);
    }

    public ModelContext context() {
        return context;
    }

    public List<TextColumn> columns() {
        return List.copyOf(columns.keySet());
    }

    public Settings settings(TextColumn column) {
        Settings settings = columns.get(column);
        if (settings == null) {
            throw new IllegalArgumentException(column + " is not among the searched columns " + columns.keySet());
        }
        return settings;
    }

    /** A blank text matches every row. A type with no name, title or required text is also searched by its key. */
    public Value<String> text() {
        return text;
    }

    /** What the rows must match besides the text; null for nothing. */
    public Value<Condition> condition() {
        return condition;
    }

    /** The most rows to find: 100 at first, and all if it is cleared. */
    public Value<Integer> limit() {
        return limit;
    }

    /** Looks for the text, in the background if the context has one. */
    public void search() {
        Select all = Select.from(type.type());
        Select matching = condition.optional().map(all::where).orElse(all);
        String wanted = text.getOrThrow().strip();
        matching = wanted.isEmpty() ? matching : matching.where(match(wanted));
        matching = limit.optional().map(matching::limit).orElse(matching);
        Select select = matching.orderBy(context.labelColumns(type.type()).stream()
                .map(Column::ascending)
                .toList());
        refresher.start(() -> context.store().page(select));
    }

    /** The rows that the last search found, by their name, title or first required text. */
    public Observable<List<Entity>> results() {
        return results.observable();
    }

    public Refresher refresher() {
        return refresher;
    }

    public ValueSet<Entity> selection() {
        return selection;
    }

    /** The first of the selection, or null. Setting it replaces the selection. */
    public Value<Entity> selected() {
        return selected;
    }

    private Condition match(String wanted) {
        List<Condition> matches = new ArrayList<>();
        columns.forEach((column, settings) -> matches.add(settings.match(column, wanted)));
        if (context.labelColumns(type.type()).isEmpty()) {
            type.primaryKey().forEach(column -> equalToText(column, wanted).ifPresent(matches::add));
        }
        return Condition.anyOf(matches);
    }

    private <T> Optional<Condition> equalToText(Column<T> column, String wanted) {
        try {
            return Optional.of(column.equalTo(
                    column.valueClass().cast(type.attribute(column).parse(wanted))));
        } catch (IllegalArgumentException noSuchValue) {
            return Optional.empty();
        }
    }
}
