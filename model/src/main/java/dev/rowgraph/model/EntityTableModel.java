package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that a query has loaded, filtered, sorted and selected.
 *
 * <pre>{@code
 * EntityTableModel albums = EntityTableModel.of(EntityEditModel.of(context, Album.TYPE));
 * albums.refresh();
 * albums.sort().set(List.of(Sort.ascending(Album.TITLE)));
 * albums.selection().index().set(0);
 * }</pre>
 *
 * <p>It follows its edit model without asking the store: an inserted row is added at the top, an updated one is
 * replaced, and a deleted one goes. It calls back on the {@linkplain ModelContext model thread}.
 *
 * @since 1.0
 */
public final class EntityTableModel {
    /** One term of a table's order. Null sorts last when ascending, and a reference sorts by its label. */
    public record Sort(Attribute<?> attribute, boolean descending) {
        public static Sort ascending(Attribute<?> attribute) {
            return new Sort(attribute, false);
        }

        public static Sort descending(Attribute<?> attribute) {
            return new Sort(attribute, true);
        }
    }

    private final EntityEditModel editModel;
    private final TypeInfo type;
    private final EntityQueryModel query;
    private final Refresher refresher;
    private final Selection selection = new Selection();
    private final Value<List<Entity>> items = Value.nonNull(List.of());
    private final Value<Predicate<Entity>> filter = Value.nullable();
    private final Value<List<Sort>> sort = Value.nonNull(List.of());
    private final Consumer<Written> follower;
    private List<Entity> loaded = List.of();

    private EntityTableModel(EntityEditModel editModel) {
        this.editModel = editModel;
        type = editModel.editor().type();
        query = new EntityQueryModel(editModel.context(), type.type());
        refresher = new Refresher(editModel.context(), this::show);
        follower = this::follow;
        editModel.context().written().addWeakConsumer(follower);
        editModel.afterInsert().addConsumer(this::add);
        filter.addListener(() -> show(loaded));
        sort.addListener(this::resort);
    }

    public static EntityTableModel of(EntityEditModel editModel) {
        return new EntityTableModel(editModel);
    }

    public EntityEditModel editModel() {
        return editModel;
    }

    public EntityQueryModel query() {
        return query;
    }

    public Selection selection() {
        return selection;
    }

    /** The rows that pass the filter, in order. They are immutable. */
    public Observable<List<Entity>> items() {
        return items.observable();
    }

    /** Which of the loaded rows are visible; null for all. */
    public Value<Predicate<Entity>> filter() {
        return filter;
    }

    /**
     * The order of the items; empty for the query's. Where the limit has cut the rows off, a change also refreshes, so
     * that the table holds the first rows in this order as far as the database can sort by it.
     */
    public Value<List<Sort>> sort() {
        return sort;
    }

    /** Loads the rows again, in the background if the context has one, and keeps the selection. */
    public void refresh() {
        if (!query.mayLoad()) {
            clear();
            return;
        }
        List<Order> order = sort.getOrThrow().stream()
                .map(this::inDatabase)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        Select select = order.isEmpty() ? query.select() : query.select().orderBy(order);
        Function<Select, Paged<Entity>> source = query.dataSource().getOrThrow();
        refresher.start(() -> source.apply(select));
    }

    /** Drops the rows, and any answer that is on its way. */
    public void clear() {
        refresher.clear();
    }

    public Refresher refresher() {
        return refresher;
    }

    private Optional<Order> inDatabase(Sort term) {
        Optional<Order> order = Optional.empty();
        if (term.attribute instanceof Column<?> column) {
            order = Optional.of(column.ascending());
        } else if (term.attribute instanceof ToOne reference) {
            order = editModel.context().labelColumns(type.relation(reference).target()).stream()
                    .findFirst()
                    .map(text -> reference.orderBy(text.ascending()));
        }
        return term.descending ? order.map(Order::reversed) : order;
    }

    private void resort() {
        show(loaded);
        if (refresher.hasMore().is() || refresher.active().is()) {
            refresh();
        }
    }

    private void add(List<Entity> inserted) {
        // A refresh may have brought the rows before the answer to the insert came.
        Set<Key> keys = type.primaryKey().isEmpty() ? Set.of() : Set.copyOf(Entities.keys(inserted));
        show(Stream.concat(inserted.stream(), loaded.stream().filter(row -> !keys.contains(row.key())))
                .toList());
    }

    private void follow(Written written) {
        List<ToOne> references = Rows.references(type);
        List<Entity> latest = written.latest(loaded).stream()
                .map(row -> written.withLatestReferences(row, references))
                .toList();
        if (latest.size() != loaded.size()
                || IntStream.range(0, latest.size()).anyMatch(i -> latest.get(i) != loaded.get(i))) {
            show(latest, written::latest);
        }
        if (refresher.active().is() && written.concerns(type.type())) {
            // The answer on its way may have been read before the write.
            refresh();
        }
    }

    private void show(List<Entity> rows) {
        show(rows, UnaryOperator.identity());
    }

    private void show(List<Entity> rows, UnaryOperator<List<Entity>> latestSelected) {
        loaded = rows;
        List<Entity> visible = rows.stream()
                .filter(filter.optional().orElse(row -> true))
                .sorted(comparator())
                .toList();
        List.of(items.stage(visible), selection.stage(visible, latestSelected)).forEach(Runnable::run);
    }

    private Comparator<Entity> comparator() {
        Comparator<Entity> comparator = Comparator.comparingInt(row -> 0);
        for (Sort term : sort.getOrThrow()) {
            Comparator<Entity> byTerm = Comparator.comparing(
                    row -> Rows.valueOf(row, term.attribute), Rows.valueOrder(editModel.context()));
            comparator = comparator.thenComparing(term.descending ? byTerm.reversed() : byTerm);
        }
        return comparator;
    }
}
