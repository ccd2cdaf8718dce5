package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.Relation;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Says what an {@link EntityTableModel} loads at its next refresh.
 *
 * <pre>{@code
 * table.query().condition(Track.PRICE).set(Operator.LESS, new BigDecimal("1.00"));
 * table.query().order().set(List.of(Track.NAME.ascending()));
 * table.refresh();
 * }</pre>
 *
 * <p>It calls back on the {@linkplain ModelContext model thread}, except that its data source runs wherever the store
 * is called.
 *
 * @since 1.0
 */
public final class EntityQueryModel {
    private final TypeInfo type;
    private final Event<Void> conditionChanged = Event.create();
    private final Map<Attribute<?>, ConditionModel<?>> conditions = new LinkedHashMap<>();
    private final ExtraCondition where = new ExtraCondition(conditionChanged::fire);
    private final ExtraCondition having = new ExtraCondition(conditionChanged::fire);
    private final Value<String> searchText = Value.nonNull("");
    private final Value<Integer> limit = Rows.limit(1_000);
    private final Value<List<Order>> order = Value.nonNull(List.of());
    private final ValueSet<Attribute<?>> included = ValueSet.create();
    private final ValueSet<Attribute<?>> excluded = ValueSet.create();
    private final State conditionRequired = State.of(false);
    private final Value<Predicate<EntityQueryModel>> conditionTest = Value.nonNull(EntityQueryModel::hasCondition);
    private final Value<Function<Select, Paged<Entity>>> dataSource;

    EntityQueryModel(ModelContext context, EntityType entityType) {
        type = context.info(entityType);
        dataSource = Value.nonNull(context.store()::page);
        searchText.addListener(conditionChanged::fire);
    }

    /** The condition model of a column or a foreign key; the same instance each time. */
    @SuppressWarnings("unchecked")
    public <T> ConditionModel<T> condition(Attribute<T> attribute) {
        return (ConditionModel<T>) conditions.computeIfAbsent(
                attribute, key -> new ConditionModel<>(type, attribute, conditionChanged::fire));
    }

    /** Joined to the condition models and the search text. */
    public ExtraCondition where() {
        return where;
    }

    /** On the groups of a type with aggregate columns. It is joined to all the other conditions. */
    public ExtraCondition having() {
        return having;
    }

    /** Words that must each occur, in any case, in a searchable column; in any text column if none is searchable. */
    public Value<String> searchText() {
        return searchText;
    }

    /** A condition model, an extra condition or the search text has changed. */
    public Observer<Void> conditionChanged() {
        return conditionChanged.observer();
    }

    /** The most rows to load: 1,000 at first, and all if it is cleared. A validator can keep it in bounds. */
    public Value<Integer> limit() {
        return limit;
    }

    /** Empty for the type's default order. */
    public Value<List<Order>> order() {
        return order;
    }

    /** Lazy columns and relations to load, besides the other columns and the rows that the foreign keys refer to. */
    public ValueSet<Attribute<?>> included() {
        return included;
    }

    /** Columns and foreign keys not to load. */
    public ValueSet<Attribute<?>> excluded() {
        return excluded;
    }

    /** While this is on, nothing is loaded unless the {@link #conditionTest()} passes. */
    public State conditionRequired() {
        return conditionRequired;
    }

    /** Whether the conditions are enough for {@link #conditionRequired()}; by default, whether there is any. */
    public Value<Predicate<EntityQueryModel>> conditionTest() {
        return conditionTest;
    }

    /** What answers the select; by default the store. */
    public Value<Function<Select, Paged<Entity>>> dataSource() {
        return dataSource;
    }

    /** The select that a refresh would run now. */
    public Select select() {
        Select select = withAttributes(Select.from(type.type()));
        Optional<Condition> rows = whereCondition();
        if (having.conjunction().is(ExtraCondition.Conjunction.OR)
                && !having.condition().isNull()) {
            select = select.having(having.join(rows.stream().toList()).orElseThrow());
        } else {
            select = rows.map(select::where).orElse(select);
            select = having.condition().optional().map(select::having).orElse(select);
        }
        select = limit.optional().map(select::limit).orElse(select);
        return order.getOrThrow().isEmpty() ? select : select.orderBy(order.getOrThrow());
    }

    boolean mayLoad() {
        return !conditionRequired.is() || conditionTest.getOrThrow().test(this);
    }

    private boolean hasCondition() {
        return whereCondition().isPresent() || !having.condition().isNull();
    }

    private Select withAttributes(Select plain) {
        Set<Attribute<?>> wanted = new LinkedHashSet<>(Rows.eagerColumns(type));
        wanted.addAll(Rows.references(type));
        wanted.addAll(included.getOrThrow());
        wanted.removeAll(excluded.getOrThrow());
        // Naming the attributes also keeps a reference depth from loading more than one level.
        Select select = plain.attributes(
                wanted.stream().filter(Column.class::isInstance).toList());
        for (Attribute<?> attribute : wanted) {
            select = attribute instanceof Relation<?> relation ? select.include(relation) : select;
        }
        return select;
    }

    private Optional<Condition> whereCondition() {
        List<Condition> all = new ArrayList<>();
        conditions.values().forEach(model -> model.condition().ifPresent(all::add));
        List<TextColumn> columns = Rows.searchColumns(type);
        Pattern.compile("\\s+")
                .splitAsStream(searchText.getOrThrow())
                .filter(word -> !word.isEmpty())
                .map(word -> Condition.anyOf(columns.stream()
                        .map(column -> column.containsIgnoreCase(word))
                        .toList()))
                .forEach(all::add);
        return where.join(all);
    }
}
