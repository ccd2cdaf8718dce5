package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.support.StandardValues;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class H2Values extends StandardValues {
    static final String VARCHAR = "character varying";

    private static final int MAX_PRECISION = 100_000;

    @Override
    public void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException {
        super.bind(statement, index, type, forDriver(type, value));
    }

    private static @Nullable Object forDriver(SqlType type, @Nullable Object value) {
        // The commonest class is tested first, because a failing instanceof of an interface is slow.
        if (value instanceof Integer) {
            return value;
        } else if (value instanceof List<?> elements) {
            SqlType element = type.valueType() == ValueType.ARRAY ? type.requireElement() : type;
            @Nullable Object[] array = new Object[elements.size()];
            int index = 0;
            for (Object each : elements) {
                array[index++] = forDriver(element, each);
            }
            return array;
        } else if (value instanceof String text && type.valueType() == ValueType.JSON) {
            // H2 makes a JSON string of text, but parses bytes.
            return text.getBytes(StandardCharsets.UTF_8);
        }
        return value instanceof BadValue badValue ? badValue.text() : value;
    }

    @Override
    public String placeholder(SqlType type) {
        return type.valueType() == ValueType.JSON ? "cast(? as json)" : "?";
    }

    /** A type that compares as this one does, and that neither cuts nor rounds any of these values. */
    static String holding(SqlType type, List<?> values) {
        return switch (type.valueType()) {
            case BIG_INTEGER, DECIMAL ->
                "numeric(" + MAX_PRECISION + ", " + most(values, BigDecimal.class, BigDecimal::scale) + ")";
            case TEXT -> {
                if (type.is(SqlType.Trait.PADDED)) {
                    yield "character(" + Math.max(type.size(), most(values, String.class, String::length)) + ")";
                }
                yield type.name().equals("varchar_ignorecase") ? type.name() : VARCHAR;
            }
            case TIME -> "time(9)";
            case TIME_WITH_ZONE -> "time(9) with time zone";
            case TIMESTAMP -> "timestamp(9)";
            case TIMESTAMP_WITH_ZONE -> "timestamp(9) with time zone";
            case ARRAY -> {
                List<?> elements = values.stream()
                        .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.empty())
                        .toList();
                yield holding(type.requireElement(), elements) + " array";
            }
            default -> standardName(type.valueType());
        };
    }
}
