package dev.rowgraph.domain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.List;

/**
 * The kinds of value, each with the Java class that a column has unless its definition says otherwise.
 *
 * @since 1.0
 */
public enum ValueType {
    INTEGER(Integer.class),
    LONG(Long.class),
    BIG_INTEGER(BigInteger.class),
    DECIMAL(BigDecimal.class),
    FLOAT(Float.class),
    DOUBLE(Double.class),
    BOOLEAN(Boolean.class),
    TEXT(String.class),
    ENUM(String.class),
    UUID(java.util.UUID.class),
    DATE(LocalDate.class),
    TIME(LocalTime.class),
    TIME_WITH_ZONE(OffsetTime.class),
    TIMESTAMP(LocalDateTime.class),
    TIMESTAMP_WITH_ZONE(OffsetDateTime.class),
    BINARY(byte[].class),
    /** The text of a JSON value. */
    JSON(String.class),
    ARRAY(List.class),
    /** A record folded over several columns. */
    EMBEDDED(Record.class);

    private final Class<?> valueClass;

    ValueType(Class<?> valueClass) {
        this.valueClass = valueClass;
    }

    public Class<?> valueClass() {
        return valueClass;
    }
}
