package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;

/** A value that the database works out for a row. Each kind can be selected, filtered, sorted and grouped by. */
public sealed interface Expression {
    record Column(Field field) implements Expression {
        @Override
        public boolean nullable() {
            return field.column().mayHoldNull();
        }
    }

    /** An expression column: the user's SQL, with an operand for each of its placeholders. */
    record Computed(Field field, SqlTemplate sql, List<Expression> operands) implements Expression {}

    /** A value of the row that a to-one leads to; null if there is no such row. */
    record Related(Join join, Expression value) implements Expression {
        @Override
        public Field field() {
            return value.field();
        }
    }

    /** The attribute whose values it gives. */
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
