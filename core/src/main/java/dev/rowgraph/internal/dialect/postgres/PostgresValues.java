package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.dialect.support.StandardValues;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalTime;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The driver binds numbers, booleans, bytes and plain text. All else travels as its literal, with a cast. */
final class PostgresValues extends StandardValues {
    static final String MONEY = "money";

    private static final Set<String> VARYING = Set.of("", "text", "character varying");

    /** The type's name in a cast. */
    static String name(SqlType type) {
        if (!type.name().isEmpty()) {
            return type.name();
        }
        return switch (type.valueType()) {
            case ARRAY -> name(type.requireElement()) + "[]";
            case BINARY -> "bytea";
            case JSON -> "jsonb";
            case TEXT, ENUM -> "text";
            default -> standardName(type.valueType());
        };
    }

    static boolean isVarying(SqlType type) {
        return type.isPlainText() && VARYING.contains(type.name());
    }

    private static boolean boundByDriver(SqlType type) {
        return switch (type.valueType()) {
            case INTEGER, LONG, BIG_INTEGER, DECIMAL, DOUBLE, BOOLEAN, BINARY, UUID -> true;
            default -> isVarying(type);
        };
    }

    @Override
    protected ValueReader strictReader(SqlType type) {
        ValueReader standard = super.strictReader(type);
        if (type.valueType() != ValueType.TIME) {
            return standard;
        }
        // Java has no 24:00, and the driver gives the moment before.
        return (row, column) -> {
            Object time = standard.read(row, column);
            return LocalTime.MAX.equals(time) ? BadValue.stored("24:00:00") : time;
        };
    }

    @Override
    public void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException {
        if (boundByDriver(type) && !(value instanceof BadValue)) {
            super.bind(statement, index, type, value);
        } else if (value == null) {
            statement.setNull(index, Types.OTHER);
        } else if (value instanceof List<?> list && allOf(Integer.class, list)) {
            statement.setObject(
                    index, list.stream().mapToInt(Integer.class::cast).toArray());
        } else if (value instanceof List<?> list && allOf(Long.class, list)) {
            statement.setObject(index, list.stream().mapToLong(Long.class::cast).toArray());
        } else {
            statement.setObject(index, PostgresLiterals.of(type, value), Types.OTHER);
        }
    }

    private static boolean allOf(Class<?> elementClass, List<?> list) {
        for (Object element : list) {
            if (!elementClass.isInstance(element)) {
                return false;
            }
        }
        return !list.isEmpty();
    }

    @Override
    public String placeholder(SqlType type) {
        if (type.name().equals(MONEY) && !type.is(SqlType.Trait.OPAQUE)) {
            return "?::numeric::money";
        } else if (type.valueType() == ValueType.ARRAY
                && type.name().isEmpty()
                && type.requireElement().name().equals(MONEY)) {
            return "?::numeric[]::money[]";
        }
        boolean inferred = type.name().isEmpty()
                && (type.valueType() == ValueType.ENUM
                        || type.valueType() == ValueType.JSON
                        || type.is(SqlType.Trait.OPAQUE));
        return boundByDriver(type) || inferred ? "?" : "?::" + name(type);
    }

    @Override
    public String selected(String expression, SqlType type) {
        return switch (type.name()) {
            case MONEY -> "cast(" + expression + " as numeric)";
            // Once a statement is prepared, the driver would spell these its own way.
            case "point", "box" -> "cast(" + expression + " as text)";
            default -> expression;
        };
    }
}
