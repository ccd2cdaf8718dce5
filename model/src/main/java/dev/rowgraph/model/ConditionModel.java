package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.query.Condition;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The condition on one column or foreign key of an {@link EntityQueryModel}. It takes part in the query while it is
 * enabled and has the operands that its operator needs. It calls back on the {@linkplain ModelContext model thread}.
 *
 * @param <T> the class of the operands; entities for a foreign key
 * @since 1.0
 */
public final class ConditionModel<T> {
    /** How the attribute is compared. As in SQL, only {@link #IS_NULL} matches null. */
    public enum Operator {
        /** The text is anywhere in the value, in any case. It has no wildcards. */
        CONTAINS(1),
        EQUAL(1),
        NOT_EQUAL(1),
        LESS(1),
        LESS_OR_EQUAL(1),
        GREATER(1),
        GREATER_OR_EQUAL(1),
        /** Both bounds are included. */
        BETWEEN(2),
        /** See {@link TextColumn#likeIgnoreCase}. */
        LIKE(1),
        /** Without operands it matches nothing. */
        IN(-1),
        NOT_IN(-1),
        IS_NULL(0),
        IS_NOT_NULL(0);

        private final int operands;

        Operator(int operands) {
            this.operands = operands;
        }

        /** How many operands it takes; empty if it takes any number. */
        public OptionalInt operands() {
            return operands < 0 ? OptionalInt.empty() : OptionalInt.of(operands);
        }
    }

    private final Attribute<T> attribute;
    private final List<Operator> operators;
    private final Value<Operator> operator;
    private final Value<List<T>> operands = Value.nonNull(List.of());
    private final State enabled = State.of(false);

    ConditionModel(TypeInfo type, Attribute<T> attribute, Runnable onChange) {
        this.attribute = attribute;
        operators = operators(type, attribute);
        operator = Value.nonNull(operators.get(0));
        operator.addValidator(chosen -> {
            if (!operators.contains(chosen)) {
                throw new IllegalArgumentException(
                        chosen + " does not apply to " + attribute + "; use one of " + operators);
            }
        });
        Stream.of(operator, operands, enabled).forEach(part -> part.addListener(onChange));
    }

    private static List<Operator> operators(TypeInfo type, Attribute<?> attribute) {
        Set<Operator> operators = EnumSet.of(
                Operator.EQUAL,
                Operator.NOT_EQUAL,
                Operator.IN,
                Operator.NOT_IN,
                Operator.IS_NULL,
                Operator.IS_NOT_NULL);
        if (attribute instanceof ToOne reference && type.relation(reference).owning()) {
            return List.copyOf(operators);
        } else if (!(attribute instanceof Column)) {
            throw new IllegalArgumentException(attribute + " is neither a column nor a foreign key");
        }
        switch (type.attribute(attribute).valueType()) {
            case BINARY, JSON, ARRAY -> operators.retainAll(EnumSet.of(Operator.IS_NULL, Operator.IS_NOT_NULL));
            case BOOLEAN, ENUM, UUID, EMBEDDED -> {}
            default -> operators.addAll(EnumSet.range(Operator.LESS, Operator.BETWEEN));
        }
        if (type.attribute(attribute).valueType() == ValueType.TEXT && attribute.valueClass() == String.class) {
            operators.addAll(EnumSet.of(Operator.CONTAINS, Operator.LIKE));
        }
        return List.copyOf(operators);
    }

    public Attribute<T> attribute() {
        return attribute;
    }

    /** The operators that apply to the attribute. The first is the default. */
    public List<Operator> operators() {
        return operators;
    }

    public Value<Operator> operator() {
        return operator;
    }

    public Value<List<T>> operands() {
        return operands;
    }

    /** Off at first. */
    public State enabled() {
        return enabled;
    }

    /** Sets the operator and the operands, and enables the condition. */
    public void set(Operator operator, Collection<? extends T> operands) {
        if (!fits(operator, operands)) {
            throw new IllegalArgumentException(
                    operator + " takes " + operator.operands + " operands, not " + operands.size());
        }
        List<T> given = List.copyOf(operands);
        this.operator.set(operator);
        this.operands.set(given);
        enabled.set(true);
    }

    @SafeVarargs
    public final void set(Operator operator, T... operands) {
        set(operator, Arrays.asList(operands));
    }

    /** Disables the condition, and forgets its operator and operands. */
    public void clear() {
        enabled.set(false);
        operands.clear();
        operator.clear();
    }

    /** Empty while it is disabled or lacks an operand. */
    public Optional<Condition> condition() {
        Operator chosen = operator.getOrThrow();
        List<T> values = operands.getOrThrow();
        if (!enabled.is() || (chosen.operands != 0 && !fits(chosen, values))) {
            return Optional.empty();
        }
        return Optional.of(
                attribute instanceof Column<T> column
                        ? onColumn(column, chosen, values)
                        : onReference((ToOne) attribute, chosen, values));
    }

    private static boolean fits(Operator operator, Collection<?> operands) {
        return operator.operands < 0 || operator.operands == operands.size();
    }

    private static <T> Condition onColumn(Column<T> column, Operator operator, List<T> values) {
        return switch (operator) {
            case CONTAINS -> column.type().text(column.name()).containsIgnoreCase((String) values.get(0));
            case LIKE -> column.type().text(column.name()).likeIgnoreCase((String) values.get(0));
            case EQUAL -> column.equalTo(values.get(0));
            case NOT_EQUAL -> column.notEqualTo(values.get(0));
            case LESS -> column.lessThan(values.get(0));
            case LESS_OR_EQUAL -> column.lessThanOrEqualTo(values.get(0));
            case GREATER -> column.greaterThan(values.get(0));
            case GREATER_OR_EQUAL -> column.greaterThanOrEqualTo(values.get(0));
            case BETWEEN -> column.between(values.get(0), values.get(1));
            case IN -> column.in(values);
            case NOT_IN -> column.notIn(values);
            case IS_NULL -> column.isNull();
            case IS_NOT_NULL -> column.isNotNull();
        };
    }

    private static Condition onReference(ToOne reference, Operator operator, List<?> values) {
        List<Entity> rows = values.stream().map(Entity.class::cast).toList();
        return switch (operator) {
            case IS_NULL -> reference.isNull();
            case IS_NOT_NULL -> reference.isNotNull();
            case NOT_EQUAL, NOT_IN -> Condition.not(reference.in(rows));
            default -> reference.in(rows);
        };
    }
}
