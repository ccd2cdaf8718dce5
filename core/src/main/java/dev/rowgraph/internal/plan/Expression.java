package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A value that the database works out for a row. Each kind can be selected, filtered, sorted and grouped by. */
@Spi
public sealed interface Expression {
    record Column(Field field) implements Expression {
        @Override
        public boolean nullable() {
            return !field.isStored() || field.column().mayHoldNull();
        }
    }

    /** The user's SQL, such as that of an expression column, with an operand for each of its placeholders. */
    record Computed(Field field, SqlTemplate sql, List<Expression> operands) implements Expression {}

    /** A value of the row that a to-one leads to; null if there is no such row. */
    record Related(Join join, Expression value) implements Expression {
        @Override
        public Field field() {
            return value.field();
        }

        @Override
        public List<Expression> operands() {
            return List.of(value);
        }
    }

    /** A value in its stored form. */
    record Literal(Field field, Operand<Object> value) implements Expression {}

    record Call(Field field, Scalar function, List<Expression> operands) implements Expression {}

    /** A member of a JSON value, as the kind of value that the field has. */
    record JsonMember(Field field, Expression json, List<String> path) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(json);
        }
    }

    /**
     * One value for many rows.
     *
     * @param path leads to those rows; empty for the rows of a group
     * @param filter on the rows at the end of the path
     * @param value of those rows; null to count them
     */
    record Aggregate(
            Field field,
            Aggregation function,
            List<Join> path,
            Filter filter,
            @Nullable Expression value) implements Expression {
        @Override
        public boolean nullable() {
            return function.mayGiveNull();
        }

        @Override
        public List<Expression> operands() {
            return value == null ? List.of() : List.of(value);
        }
    }

    /** Within an aggregate, a value of the row this many steps back along its path. */
    record Outer(int steps, Expression value) implements Expression {
        @Override
        public Field field() {
            return value.field();
        }

        @Override
        public List<Expression> operands() {
            return List.of(value);
        }
    }

    default List<Expression> operands() {
        return List.of();
    }

    /** Whether it, or an operand at any depth, is of this kind. */
    default boolean has(Predicate<Expression> kind) {
        return kind.test(this) || operands().stream().anyMatch(operand -> operand.has(kind));
    }

    default boolean readsOtherRows() {
        return has(part -> part instanceof Related || part instanceof Aggregate);
    }

    default boolean hasUserSql() {
        return has(Computed.class::isInstance);
    }

    /** The attribute whose values it gives, or an ad hoc field that describes them. */
    Field field();

    default SqlType type() {
        return field().sqlType();
    }

    default boolean nullable() {
        return true;
    }

    /** @param field a column or an expression column */
    static Expression of(Field field) {
        return field.origin() instanceof Origin.Computed computed
                ? new Computed(field, computed.expression(), operands(field.owner(), computed.expression()))
                : new Column(field);
    }

    static List<Expression> of(List<Field> fields) {
        return fields.size() == 1
                ? List.of(of(fields.get(0)))
                : fields.stream().map(Expression::of).toList();
    }

    /** What the placeholders of the user's SQL stand for, in a row of this type. */
    static List<Expression> operands(TypeModel type, SqlTemplate sql) {
        return of(sql.attributes().stream().map(type::field).toList());
    }
}
