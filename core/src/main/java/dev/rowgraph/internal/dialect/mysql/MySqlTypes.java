package dev.rowgraph.internal.dialect.mysql;

import static dev.rowgraph.internal.dialect.support.StandardValues.finite;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.SqlType.Trait;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The type that a row of {@code information_schema.columns} describes. */
final class MySqlTypes {
    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");

    private MySqlTypes() {}

    /**
     * @param json whether a check makes the column JSON, which is how MariaDB has that type
     * @param longest the most bytes that the server takes in a statement, whatever the column holds
     */
    static SqlType of(ResultSet row, boolean json, long longest) throws SQLException {
        String name = row.getString("data_type").toLowerCase(Locale.ROOT);
        String declared = row.getString("column_type");
        boolean unsigned = declared.endsWith("unsigned") || declared.endsWith("zerofill");
        int precision = row.getInt("numeric_precision");
        long length = row.getLong("character_maximum_length");
        int size = (int) Math.min(length, longest);
        SqlType text =
                SqlType.of(ValueType.TEXT, name).collated(requireNonNullElse(row.getString("collation_name"), ""));
        if (json || name.equals("json")) {
            return SqlType.of(ValueType.JSON, name).with(Trait.UNORDERED);
        }
        return switch (name) {
            case "tinyint" ->
                declared.startsWith("tinyint(1)")
                        ? SqlType.of(ValueType.BOOLEAN, "tinyint(1)")
                        : whole(name, 8, unsigned);
            case "smallint" -> whole(name, 16, unsigned);
            case "mediumint" -> whole(name, 24, unsigned);
            case "int" -> whole(name, 32, unsigned);
            case "bigint" -> whole(name, 64, unsigned);
            case "bit" -> precision == 1 ? SqlType.of(ValueType.BOOLEAN, name) : whole(name, precision, true);
            case "year" -> SqlType.of(ValueType.INTEGER, name).ranging(1901, 2155);
            case "decimal" -> {
                SqlType decimal = SqlType.of(ValueType.DECIMAL, name).sized(precision, row.getInt("numeric_scale"));
                yield unsigned ? decimal.ranging(BigInteger.ZERO, BigInteger.TEN.pow(precision)) : decimal;
            }
            case "float" -> finite(ValueType.FLOAT, name);
            case "double" -> finite(ValueType.DOUBLE, name);
            case "date" -> finite(ValueType.DATE, name);
            case "time" -> SqlType.of(ValueType.TIME, name);
            case "datetime" -> finite(ValueType.TIMESTAMP, name);
            case "timestamp" -> finite(ValueType.TIMESTAMP_WITH_ZONE, name);
            case "uuid" -> SqlType.of(ValueType.UUID, name);
            case "enum" ->
                SqlType.of(ValueType.ENUM, name).labelled(labels(declared)).collated(text.collation());
            case "char" -> text.sized(size, SqlType.ANY_SCALE).with(Trait.PADDED);
            case "varchar", "tinytext", "text", "mediumtext", "longtext" -> text.sized(size, SqlType.ANY_SCALE);
            case "set" -> text.with(Trait.OPAQUE).with(Trait.UNORDERED);
            case "inet4", "inet6" -> text.with(Trait.OPAQUE);
            // Binary types have no collation. Nor have geometries and vectors, which the server accepts only as bytes.
            default ->
                text.collation().isEmpty()
                        ? SqlType.of(ValueType.BINARY, name)
                                .sized(name.matches(".*(binary|blob)") ? size : 0, SqlType.ANY_SCALE)
                        : text.with(Trait.OPAQUE);
        };
    }

    private static SqlType whole(String name, int bits, boolean unsigned) {
        int magnitude = unsigned ? bits : bits - 1;
        SqlType type = SqlType.of(
                magnitude < 32 ? ValueType.INTEGER : magnitude < 64 ? ValueType.LONG : ValueType.BIG_INTEGER, name);
        BigInteger bound = BigInteger.ONE.shiftLeft(magnitude);
        return !unsigned && bits >= 32
                ? type
                : type.ranging(unsigned ? BigInteger.ZERO : bound.negate(), bound.subtract(BigInteger.ONE));
    }

    private static List<String> labels(String declared) {
        return LABEL.matcher(declared)
                .results()
                .map(label -> label.group(1).replace("''", "'").replace("\\\\", "\\"))
                .toList();
    }
}
