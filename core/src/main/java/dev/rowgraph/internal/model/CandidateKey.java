package dev.rowgraph.internal.model;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.UniqueKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes of a unique index, by which a write can find a row. Unlike a type's unique keys, it may be partial. */
@Spi
public record CandidateKey(List<Field> fields, UniqueKey index) {
    /** The primary key comes first, and the partial keys last. Those count only where a primary key tells rows apart. */
    public static List<CandidateKey> all(TypeModel type) {
        Table table = type.table();
        List<CandidateKey> keys = new ArrayList<>();
        type.uniqueKeys().forEach((name, fields) -> {
            List<String> columns =
                    fields.stream().map(field -> field.column().name()).toList();
            keys.add(new CandidateKey(
                    fields,
                    Stream.concat(Stream.ofNullable(table.primaryKey()), table.uniqueKeys().stream())
                            .filter(index ->
                                    index.name().equals(name) && index.columns().equals(columns))
                            .findFirst()
                            .orElseGet(() -> new UniqueKey(name, columns))));
        });
        for (UniqueKey index : type.hasPrimaryKey() ? table.partialKeys() : List.<UniqueKey>of()) {
            List<Field> fields = index.columns().stream()
                    .flatMap(column -> type.storedFields().stream()
                            .filter(field -> field.column().name().equals(column))
                            .limit(1))
                    .toList();
            if (fields.size() == index.columns().size()) {
                keys.add(new CandidateKey(fields, index));
            }
        }
        return keys;
    }

    /** Those that a caller can name by their attributes, which leaves out a partial key that shares them with another key. */
    public static List<CandidateKey> nameable(TypeModel type) {
        List<CandidateKey> all = all(type);
        return all.stream()
                .filter(key -> !key.isPartial()
                        || all.stream()
                                        .filter(other -> other.consistsOf(key.fields))
                                        .count()
                                == 1)
                .toList();
    }

    /** Null unless the attributes are exactly those of a key. */
    public static @Nullable CandidateKey named(TypeModel type, Collection<Field> fields) {
        return nameable(type).stream()
                .filter(key -> key.consistsOf(fields))
                .findFirst()
                .orElse(null);
    }

    private boolean consistsOf(Collection<Field> others) {
        return fields.containsAll(others) && others.containsAll(fields);
    }

    public boolean isPartial() {
        return index.condition() != null;
    }

    public TypeModel type() {
        return fields.get(0).owner();
    }

    /** Whether a null in this attribute of the row finds a stored null. An absent value is null unless it has a default. */
    public boolean matchesNull(FieldValues row, Field field) {
        return index.nullsEqual() && field.nullable() && (row.has(field) || !field.hasDefault());
    }

    @Override
    public String toString() {
        return fields.toString();
    }
}
