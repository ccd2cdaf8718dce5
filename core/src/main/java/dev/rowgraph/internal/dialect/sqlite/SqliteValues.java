package dev.rowgraph.internal.dialect.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.dialect.support.StandardValues;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BinaryDecimals;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.JsonSyntax;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.UntypedValues;
import dev.rowgraph.internal.type.ValueLimits;
import dev.rowgraph.internal.type.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.Base64;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Any column may hold an integer, a floating point number, text or bytes, and the driver's getters hide which. */
final class SqliteValues extends StandardValues {
    /** The texts that compare as floating point numbers. {@link SqliteComparisons} has the same rule in SQL. */
    private static final Pattern REAL = Pattern.compile("-?(?:0|[1-9][0-9]*+)\\.(?:[0-9]++E-?[0-9]++|0|[0-9]*[1-9])");

    @Override
    protected ValueReader strictReader(SqlType type) {
        return (row, column) -> {
            Object stored = row.getObject(column);
            if (stored == null) {
                return null;
            }
            Object value = fitted(type, stored);
            return value != null ? value : BadValue.stored(ValueText.format(stored));
        };
    }

    private static @Nullable Object fitted(SqlType type, Object stored) {
        if (type.valueType() == ValueType.BINARY || stored instanceof byte[]) {
            return type.valueType().valueClass().isInstance(stored) ? stored : null;
        } else if (stored instanceof Number number) {
            return number(type, number);
        }
        String text = stored.toString();
        return switch (type.valueType()) {
            case TEXT, ENUM -> text;
            case JSON -> JsonSyntax.isValid(text) ? text : null;
            case DATE, TIME, TIME_WITH_ZONE, TIMESTAMP, TIMESTAMP_WITH_ZONE ->
                ValueText.parse(text, type, ZoneOffset.UTC);
            // In another spelling, it would not be found by its value.
            case UUID -> UUID.fromString(text).toString().equals(text) ? UUID.fromString(text) : null;
            default -> null;
        };
    }

    private static @Nullable Object number(SqlType type, Number number) {
        return switch (type.valueType()) {
            case INTEGER, LONG, BIG_INTEGER, FLOAT, DOUBLE ->
                Conversions.convert(number, type.valueType().valueClass(), ZoneOffset.UTC);
            case DECIMAL -> {
                BigDecimal decimal = number instanceof Double real
                        ? BinaryDecimals.toDecimal(real)
                        : BigDecimal.valueOf(number.longValue());
                yield decimal.scale() < type.scale() ? decimal.setScale(type.scale()) : decimal;
            }
            case BOOLEAN -> (number.equals(0) || number.equals(1)) ? number.equals(1) : null;
            case TEXT, ENUM, JSON -> number.toString();
            default -> null;
        };
    }

    @Override
    public void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException {
        requireStorable(type, value);
        Object stored = value instanceof String text && type.is(SqlType.Trait.UNTYPED)
                ? UntypedValues.toStored(text)
                : value instanceof BadValue badValue ? stored(type, badValue) : value;
        super.bind(statement, index, type, stored == null ? null : forDriver(stored));
    }

    /** The number 7 does not refer to the text '7', so a reference is stored as its parent has the key. */
    @Override
    public String placeholder(SqlType type) {
        SqlType.KeyColumn key = type.referencedKey();
        if (key == null) {
            return "?";
        }
        Identifiers names = Identifiers.STANDARD;
        String parent = "select 1 from " + names.quote(key.schema()) + "." + names.quote(key.table())
                + " parent where parent." + names.quote(key.column());
        return "(select case when not exists (" + parent + " = sent.v) and exists (" + parent
                + " = cast(sent.v as text)) then cast(sent.v as text) else sent.v end from (select ? as v) sent)";
    }

    private static Object forDriver(Object value) {
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        } else if (value instanceof Float number) {
            return Double.valueOf(number.toString());
        } else if (value instanceof BigDecimal || value instanceof BigInteger) {
            BigDecimal number = new BigDecimal(value.toString());
            return requireNonNullElse(BinaryDecimals.toBinary(number), number.doubleValue());
        }
        return value instanceof Number || value instanceof byte[] ? value : sqlText(value);
    }

    /** The value as {@link SqliteComparisons#comparable} would give it, had it been stored. */
    static Object forComparison(SqlType type, Object value) {
        if (value instanceof BadValue badValue) {
            return stored(type, badValue);
        } else if (value instanceof String text && type.is(SqlType.Trait.UNTYPED)) {
            Number number = UntypedValues.number(text);
            return number != null
                            && (number instanceof Long || REAL.matcher(text).matches())
                    ? number
                    : text;
        }
        return value instanceof TemporalAccessor && ValueLimits.check(type, value) != null ? value : forDriver(value);
    }

    /** What the column holds where it was read as this bad value. Text and numbers fit a text column, so there it is bytes. */
    private static Object stored(SqlType type, BadValue badValue) {
        if (type.valueType() != ValueType.TEXT) {
            return UntypedValues.toStored(badValue.text());
        }
        try {
            return Base64.getDecoder().decode(badValue.text());
        } catch (IllegalArgumentException notFromThisColumn) {
            return badValue.text();
        }
    }
}
