package dev.rowgraph.internal.dialect.support;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Violation;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueLimits;
import dev.rowgraph.internal.type.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Values as JDBC 4.2 carries them. */
public class StandardValues implements ValueMapping {
    @Override
    public final ValueReader reader(SqlType type) {
        ValueReader strict = strictReader(type);
        return (row, column) -> {
            try {
                return strict instanceof PlainReader plain ? plain.read(row, column) : strict.read(row, column);
            } catch (SQLException | DateTimeException | IllegalArgumentException | ArithmeticException unfit) {
                // Read it as text instead. If the connection was at fault and not the value, this throws too.
                String text = row.getString(column);
                return text == null ? null : BadValue.stored(text);
            }
        };
    }

    /** A reader that throws where the stored value does not fit. */
    protected ValueReader strictReader(SqlType type) {
        return switch (type.valueType()) {
            case INTEGER -> PlainReader.INTEGER;
            case LONG -> PlainReader.LONG;
            case BIG_INTEGER ->
                (row, column) -> {
                    BigDecimal value = row.getBigDecimal(column);
                    return value == null ? null : value.toBigIntegerExact();
                };
            case DECIMAL -> PlainReader.DECIMAL;
            case FLOAT -> (row, column) -> unlessNull(row.getFloat(column), row);
            case DOUBLE -> (row, column) -> unlessNull(row.getDouble(column), row);
            case BOOLEAN -> (row, column) -> unlessNull(row.getBoolean(column), row);
            case TEXT, ENUM, JSON, EMBEDDED -> PlainReader.TEXT;
            case BINARY -> ResultSet::getBytes;
            case UUID, DATE, TIME, TIME_WITH_ZONE, TIMESTAMP -> {
                Class<?> valueClass = type.valueType().valueClass();
                yield (row, column) -> row.getObject(column, valueClass);
            }
            case TIMESTAMP_WITH_ZONE -> (row, column) -> inUtc(row.getObject(column, OffsetDateTime.class));
            case ARRAY -> {
                ValueReader element = reader(type.requireElement());
                boolean ofArrays = type.requireElement().valueType() == ValueType.ARRAY;
                yield (row, column) -> elements(row.getArray(column), element, ofArrays);
            }
        };
    }

    /** A reader of the value's text. */
    public static ValueReader parsing(SqlType type) {
        return (row, column) -> {
            String text = row.getString(column);
            return text == null ? null : ValueText.parse(text, type, ZoneOffset.UTC);
        };
    }

    /** Refuses a number or date that the driver would turn into another value, or into broken SQL. */
    public static void requireStorable(SqlType type, @Nullable Object value) throws SQLException {
        boolean limited = value instanceof Double || value instanceof Float || value instanceof TemporalAccessor;
        Violation violation = limited ? ValueLimits.check(type, requireNonNull(value)) : null;
        if (violation != null) {
            throw new java.sql.SQLDataException("A value " + violation.message(), "22003");
        }
    }

    /** A date or time as SQL writes it, in UTC if it has an offset; any other value in its usual text form. */
    public static String sqlText(Object value) {
        if (value instanceof OffsetDateTime time) {
            return sqlText(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
        }
        String text = ValueText.format(value);
        return value instanceof LocalDateTime ? text.replace('T', ' ') : text;
    }

    private static @Nullable Object unlessNull(Object value, ResultSet row) throws SQLException {
        return row.wasNull() ? null : value;
    }

    private static @Nullable OffsetDateTime inUtc(@Nullable OffsetDateTime time) {
        return time == null || time.equals(OffsetDateTime.MAX) || time.equals(OffsetDateTime.MIN)
                ? time
                : time.withOffsetSameInstant(ZoneOffset.UTC);
    }

    private static @Nullable List<@Nullable Object> elements(
            java.sql.@Nullable Array array, ValueReader element, boolean ofArrays) throws SQLException {
        if (array == null) {
            return null;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        try (ResultSet rows = array.getResultSet()) {
            while (rows.next()) {
                // PostgreSQL's types do not tell how many dimensions a value has.
                boolean nested = !ofArrays && rows.getMetaData().getColumnType(2) == Types.ARRAY;
                elements.add(nested ? elements(rows.getArray(2), element, false) : element.read(rows, 2));
            }
        }
        return Collections.unmodifiableList(elements);
    }

    @Override
    public void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException {
        if (value == null) {
            statement.setNull(index, nullType(type));
        } else if (value instanceof Integer number) {
            statement.setInt(index, number);
        } else if (value instanceof Long number) {
            statement.setLong(index, number);
        } else if (value instanceof String || value instanceof BadValue) {
            statement.setString(index, value.toString());
        } else if (value instanceof BigDecimal number) {
            statement.setBigDecimal(index, number);
        } else if (value instanceof BigInteger number) {
            statement.setBigDecimal(index, new BigDecimal(number));
        } else if (value instanceof byte[] bytes) {
            statement.setBytes(index, bytes);
        } else {
            statement.setObject(index, value);
        }
    }

    protected int nullType(SqlType type) {
        return switch (type.valueType()) {
            case INTEGER -> Types.INTEGER;
            case LONG -> Types.BIGINT;
            case BIG_INTEGER, DECIMAL -> Types.NUMERIC;
            case FLOAT -> Types.REAL;
            case DOUBLE -> Types.DOUBLE;
            case BOOLEAN -> Types.BOOLEAN;
            case BINARY -> Types.VARBINARY;
            case DATE -> Types.DATE;
            case TIME -> Types.TIME;
            case TIMESTAMP -> Types.TIMESTAMP;
            case TEXT, ENUM, JSON -> Types.VARCHAR;
            default -> Types.OTHER;
        };
    }

    @Override
    public String placeholder(SqlType type) {
        return "?";
    }

    @Override
    public String selected(String expression, SqlType type) {
        return expression;
    }

    /** The standard's name for a type that holds every value of this kind. */
    public static String standardName(ValueType type) {
        return switch (type) {
            case INTEGER -> "integer";
            case LONG -> "bigint";
            case BIG_INTEGER, DECIMAL -> "numeric";
            case FLOAT -> "real";
            case DOUBLE -> "double precision";
            case TIME_WITH_ZONE -> "time with time zone";
            case TIMESTAMP_WITH_ZONE -> "timestamp with time zone";
            case BINARY -> "binary varying";
            case TEXT, ENUM, EMBEDDED -> "character varying";
            case BOOLEAN, UUID, DATE, TIME, TIMESTAMP, JSON, ARRAY ->
                type.name().toLowerCase(Locale.ROOT);
        };
    }

    /** The largest measure among the values of this class; 0 if there is none. */
    public static <T> int most(List<?> values, Class<T> valueClass, ToIntFunction<T> measure) {
        return values.stream()
                .filter(valueClass::isInstance)
                .map(valueClass::cast)
                .mapToInt(measure)
                .reduce(0, Math::max);
    }

    public static SqlType finite(ValueType type, String name) {
        return SqlType.of(type, name).with(SqlType.Trait.FINITE).with(SqlType.Trait.NO_NAN);
    }
}
