package dev.rowgraph.internal.dialect.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.SqlType.Trait;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A declared type is any words. The usual ones mean what they mean elsewhere, and the rest follow SQLite's affinity. */
final class SqliteTypes {
    private static final Pattern SIZE = Pattern.compile("\\(\\s*([0-9]{1,9})\\s*(?:,\\s*([0-9]{1,9})\\s*)?\\)");

    private SqliteTypes() {}

    static SqlType of(String declared) {
        String name = declared.toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*\\)", " ")
                .replaceAll("\\s+", " ")
                .strip();
        Matcher sizes = SIZE.matcher(declared);
        int size = sizes.find() ? Integer.parseInt(sizes.group(1)) : 0;
        return switch (name) {
            case "int", "int4", "mediumint", "smallint", "int2", "tinyint" -> SqlType.of(ValueType.INTEGER, name);
            case "decimal", "numeric", "number", "money" ->
                SqlType.of(ValueType.DECIMAL, name)
                        .sized(
                                size,
                                size == 0
                                        ? SqlType.ANY_SCALE
                                        : Integer.parseInt(requireNonNullElse(sizes.group(2), "0")))
                        .with(Trait.BINARY_DECIMAL);
            case "boolean", "bool", "bit" -> SqlType.of(ValueType.BOOLEAN, name);
            case "date" -> SqlType.of(ValueType.DATE, name).with(Trait.FINITE);
            case "time" -> SqlType.of(ValueType.TIME, name);
            case "timetz", "time with time zone" -> SqlType.of(ValueType.TIME_WITH_ZONE, name);
            case "datetime", "timestamp", "timestamp without time zone" ->
                SqlType.of(ValueType.TIMESTAMP, name).with(Trait.FINITE);
            case "timestamptz", "timestamp with time zone" ->
                SqlType.of(ValueType.TIMESTAMP_WITH_ZONE, name).with(Trait.FINITE);
            case "uuid" -> SqlType.of(ValueType.UUID, name);
            case "json" -> SqlType.of(ValueType.JSON, name).with(Trait.UNORDERED);
            case "binary", "varbinary", "bytea" ->
                SqlType.of(ValueType.BINARY, name).sized(size, SqlType.ANY_SCALE);
            default -> byAffinity(name, size);
        };
    }

    private static SqlType byAffinity(String name, int size) {
        if (name.matches("(.*\\b)?(big ?)?int(eger|8)?\\b.*")) {
            return SqlType.of(ValueType.LONG, name);
        } else if (name.matches(".*(char|clob|text).*")) {
            return SqlType.of(ValueType.TEXT, name).sized(size, SqlType.ANY_SCALE);
        } else if (name.contains("blob")) {
            return SqlType.of(ValueType.BINARY, name);
        } else if (name.matches(".*(real|floa|doub).*")) {
            return SqlType.of(ValueType.DOUBLE, name).with(Trait.NO_NAN);
        }
        return SqlType.of(ValueType.TEXT, name).with(Trait.OPAQUE).with(Trait.UNTYPED);
    }
}
