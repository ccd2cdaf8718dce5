package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.StandardValues;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.SqlType.Trait;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The types of H2's columns, whose labels and array elements are listed apart from them. */
final class H2Types {
    /** The length that H2 reports where none was declared. */
    private static final long UNLIMITED = 1_000_000_000;

    private final Map<List<String>, List<String>> labels = new HashMap<>();
    private final Map<List<String>, Described> elements = new HashMap<>();

    private record Described(SqlType type, List<String> id, int cardinality) {}

    H2Types(CatalogReading reading) throws SQLException {
        reading.query(
                "SELECT * FROM INFORMATION_SCHEMA.ENUM_VALUES WHERE OBJECT_TYPE = 'TABLE' ORDER BY CAST(VALUE_ORDINAL AS INT)",
                row -> labels.computeIfAbsent(id(row, "OBJECT", "ENUM_IDENTIFIER"), id -> new ArrayList<>())
                        .add(row.getString("VALUE_NAME")));
        reading.query(
                "SELECT * FROM INFORMATION_SCHEMA.ELEMENT_TYPES WHERE OBJECT_TYPE = 'TABLE'",
                row -> elements.put(id(row, "OBJECT", "COLLECTION_TYPE_IDENTIFIER"), describe(row, "OBJECT")));
    }

    private static List<String> id(ResultSet row, String owner, String identifier) throws SQLException {
        return List.of(row.getString(owner + "_SCHEMA"), row.getString(owner + "_NAME"), row.getString(identifier));
    }

    SqlType of(ResultSet column) throws SQLException {
        return complete(describe(column, "TABLE"));
    }

    private SqlType complete(Described described) {
        Described element = elements.get(described.id());
        if (element != null) {
            SqlType type = complete(element);
            return type.array(type.name() + " array").sized(described.cardinality(), SqlType.ANY_SCALE);
        }
        return described.type().labelled(labels.getOrDefault(described.id(), List.of()));
    }

    private static Described describe(ResultSet row, String owner) throws SQLException {
        return new Described(scalar(row), id(row, owner, "DTD_IDENTIFIER"), row.getInt("MAXIMUM_CARDINALITY"));
    }

    private static SqlType scalar(ResultSet row) throws SQLException {
        String name = row.getString("DATA_TYPE").toLowerCase(Locale.ROOT);
        long length = row.getLong("CHARACTER_MAXIMUM_LENGTH");
        int size = length >= UNLIMITED ? 0 : (int) length;
        SqlType text = SqlType.of(ValueType.TEXT, name);
        return switch (name) {
            case "tinyint" -> SqlType.of(ValueType.INTEGER, name).ranging(Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "smallint" -> SqlType.of(ValueType.INTEGER, name).ranging(Short.MIN_VALUE, Short.MAX_VALUE);
            case "numeric" ->
                SqlType.of(ValueType.DECIMAL, name).sized(row.getInt("NUMERIC_PRECISION"), row.getInt("NUMERIC_SCALE"));
            case "decfloat" -> SqlType.of(ValueType.DECIMAL, name);
            case "character" -> text.sized(size, SqlType.ANY_SCALE).with(Trait.PADDED);
            case "character varying", "varchar_ignorecase", "character large object" ->
                text.sized(size, SqlType.ANY_SCALE);
            case "binary", "binary varying", "binary large object" ->
                SqlType.of(ValueType.BINARY, name).sized(size, SqlType.ANY_SCALE);
            case "java_object" -> SqlType.of(ValueType.BINARY, name);
            case "enum" -> SqlType.of(ValueType.ENUM, name);
            case "json" -> SqlType.of(ValueType.JSON, name).with(Trait.UNORDERED);
            case "interval" -> text.with(Trait.OPAQUE);
            default ->
                Stream.of(ValueType.values())
                        .filter(type -> type != ValueType.ARRAY
                                && StandardValues.standardName(type).equals(name))
                        .findFirst()
                        .map(type -> SqlType.of(type, name))
                        .orElseGet(() -> text.with(Trait.OPAQUE).with(Trait.UNORDERED));
        };
    }
}
