package dev.rowgraph.internal.query;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value behind a {@link Select}. Its fields are set only on a fresh copy, before that is handed out. */
@Spi
public final class SelectSpec implements Select, Cloneable {
    /** The start of an include, whose type is the relation's target. */
    public static final SelectSpec NESTED = new SelectSpec(null);

    /** Whether the rows are locked, and what happens where another transaction has locked one. */
    public enum Locking {
        NONE,
        WAIT,
        SKIP_LOCKED,
        NO_WAIT
    }

    private final @Nullable EntityType type;
    private @Nullable Condition condition;
    private @Nullable Condition having;
    private List<ExpressionSpec<?>> computed = List.of();
    private List<Attribute<?>> groupKeys = List.of();
    private List<OrderSpec> order = List.of();
    private long offset;
    private @Nullable Integer limit;
    private @Nullable String cursor;
    private @Nullable List<Attribute<?>> attributes;
    private List<Attribute<?>> excluded = List.of();
    private Map<Relation<?>, SelectSpec> includes = Map.of();
    private Map<Relation<?>, SelectSpec> follows = Map.of();
    private int followDepth = Integer.MAX_VALUE;
    private @Nullable Integer referenceDepth;
    private boolean total;
    private DeletedRows deleted = DeletedRows.EXCLUDE;
    private Locking locking = Locking.NONE;
    private @Nullable Duration timeout;

    private SelectSpec(@Nullable EntityType type) {
        this.type = type;
    }

    public static SelectSpec of(EntityType type) {
        return new SelectSpec(type);
    }

    private SelectSpec with(Consumer<SelectSpec> change) {
        try {
            SelectSpec copy = (SelectSpec) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @Override
    public SelectSpec where(Condition more) {
        requireNonNull(more, "condition");
        return with(copy -> copy.condition = condition == null ? more : condition.and(more));
    }

    @Override
    public SelectSpec having(Condition more) {
        requireNonNull(more, "condition");
        return with(copy -> copy.having = having == null ? more : having.and(more));
    }

    public SelectSpec withComputed(Collection<? extends Attribute<?>> attributes) {
        List<ExpressionSpec<?>> all = new ArrayList<>(computed);
        for (Attribute<?> attribute : attributes) {
            if (attribute instanceof ExpressionSpec<?> expression) {
                int known = all.indexOf(expression);
                if (known < 0) {
                    all.add(expression);
                } else if (!all.get(known).term().equals(expression.term())) {
                    throw new IllegalArgumentException("Two different expressions are named " + expression.name());
                }
            }
        }
        return all.size() == computed.size() ? this : with(copy -> copy.computed = List.copyOf(all));
    }

    public SelectSpec withGroupKeys(List<? extends Attribute<?>> keys) {
        return withComputed(keys)
                .with(copy -> copy.groupKeys = Stream.<Attribute<?>>concat(groupKeys.stream(), keys.stream())
                        .distinct()
                        .toList());
    }

    @Override
    public SelectSpec orderBy(List<? extends Order> terms) {
        return with(
                copy -> copy.order = terms.stream().map(OrderSpec.class::cast).toList());
    }

    @Override
    public SelectSpec offset(long rows) {
        requireNotNegative("offset", rows);
        return with(copy -> copy.offset = rows);
    }

    @Override
    public SelectSpec limit(int rows) {
        requireNotNegative("limit", rows);
        return with(copy -> copy.limit = rows);
    }

    @Override
    public SelectSpec after(String next) {
        return with(copy -> copy.cursor = requireNonNull(next, "cursor"));
    }

    @Override
    public SelectSpec attributes(Collection<? extends Attribute<?>> named) {
        return withComputed(named).with(copy -> copy.attributes = List.copyOf(named));
    }

    @Override
    public SelectSpec exclude(Attribute<?>... more) {
        return with(copy -> copy.excluded =
                Stream.concat(excluded.stream(), Stream.of(more)).toList());
    }

    @Override
    public SelectSpec include(Relation<?> relation, UnaryOperator<Select> refine) {
        return with(copy -> copy.includes = refined(includes, relation, refine));
    }

    @Override
    public SelectSpec follow(Relation<?> relation, UnaryOperator<Select> refine) {
        return with(copy -> copy.follows = refined(follows, relation, refine));
    }

    private static Map<Relation<?>, SelectSpec> refined(
            Map<Relation<?>, SelectSpec> selects, Relation<?> relation, UnaryOperator<Select> refine) {
        Map<Relation<?>, SelectSpec> more = new LinkedHashMap<>(selects);
        more.put(relation, (SelectSpec) refine.apply(selects.getOrDefault(relation, NESTED)));
        return Collections.unmodifiableMap(more);
    }

    @Override
    public SelectSpec followDepth(int levels) {
        requireNotNegative("depth", levels);
        return with(copy -> copy.followDepth = levels);
    }

    @Override
    public SelectSpec referenceDepth(int levels) {
        requireNotNegative("reference depth", levels);
        return with(copy -> copy.referenceDepth = levels);
    }

    @Override
    public SelectSpec includeDeleted() {
        return with(copy -> copy.deleted = DeletedRows.INCLUDE);
    }

    @Override
    public SelectSpec onlyDeleted() {
        return with(copy -> copy.deleted = DeletedRows.ONLY);
    }

    @Override
    public SelectSpec withTotal() {
        return with(copy -> copy.total = true);
    }

    @Override
    public SelectSpec forUpdate() {
        return locking(Locking.WAIT);
    }

    public SelectSpec locking(Locking mode) {
        return with(copy -> copy.locking = mode);
    }

    @Override
    public SelectSpec timeout(Duration time) {
        if (time.isNegative() || time.isZero()) {
            throw new IllegalArgumentException("The timeout must be positive, but is " + time);
        }
        return with(copy -> copy.timeout = time);
    }

    private static void requireNotNegative(String what, long value) {
        if (value < 0) {
            throw new IllegalArgumentException("The " + what + " must not be negative, but is " + value);
        }
    }

    /** Null for an include. */
    public @Nullable EntityType type() {
        return type;
    }

    /** Both conditions. A grouped type is read as a derived table, where one on the groups is an ordinary one. */
    public @Nullable Condition condition() {
        return having == null ? condition : condition == null ? having : condition.and(having);
    }

    public @Nullable Condition rowCondition() {
        return condition;
    }

    public @Nullable Condition groupCondition() {
        return having;
    }

    public List<ExpressionSpec<?>> computed() {
        return computed;
    }

    public List<Attribute<?>> groupKeys() {
        return groupKeys;
    }

    public boolean makesGroups() {
        return !groupKeys.isEmpty()
                || (!computed.isEmpty()
                        && computed.stream().anyMatch(each -> each.term().makesGroups()));
    }

    public List<OrderSpec> order() {
        return order;
    }

    /** By the column of the select's own rows, and not by that of a related row. */
    public boolean sortsDescendingBy(Column<?> column) {
        return order.stream()
                .anyMatch(term -> term.path().isEmpty() && term.column().equals(column) && term.descending());
    }

    public long offset() {
        return offset;
    }

    public @Nullable Integer limit() {
        return limit;
    }

    public @Nullable String cursor() {
        return cursor;
    }

    /** Null unless the select names its attributes. */
    public @Nullable List<Attribute<?>> named() {
        return attributes;
    }

    public List<Attribute<?>> excluded() {
        return excluded;
    }

    public Map<Relation<?>, SelectSpec> includes() {
        return includes;
    }

    public Map<Relation<?>, SelectSpec> follows() {
        return follows;
    }

    public int followDepth() {
        return followDepth;
    }

    public @Nullable Integer referenceDepth() {
        return referenceDepth;
    }

    public DeletedRows deleted() {
        return deleted;
    }

    public boolean total() {
        return total;
    }

    public boolean locks() {
        return locking != Locking.NONE;
    }

    public Locking locking() {
        return locking;
    }

    public @Nullable Duration timeout() {
        return timeout;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SelectSpec select && SelectClauses.of(this).equals(SelectClauses.of(select));
    }

    @Override
    public int hashCode() {
        return SelectClauses.of(this).hashCode();
    }

    @Override
    public String toString() {
        return SelectClauses.print(this);
    }
}
