package dev.rowgraph.internal.render;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.sql.Sql;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The queries that give generated values outside an insert, one in each row. */
public record GeneratorSql(Dialect dialect) {
    public Sql nextValues(Field field, String sequence, int count) {
        return dialect.sequences().repeat(required(dialect.sequences().nextValue(sequence), field), count);
    }

    /** From the column's own sequence or random default. */
    public Sql nextValues(Field field, int count) {
        return dialect.sequences().repeat(requireNonNull(field.column().nextValueSql()), count);
    }

    /** The value that this connection last took from the sequence. */
    public Sql currentValue(Field field, String sequence) {
        return dialect.sql().add(required(dialect.sequences().currentValueQuery(sequence), field));
    }

    public Sql query(Generators.Queried<?> generator) {
        return dialect.sql().add(generator.sql());
    }

    private static String required(@Nullable String sequenceSql, Field field) {
        if (sequenceSql == null) {
            throw new InvalidDataAccessApiUsageException(
                    "The generator of " + field + " needs a sequence, which this database does not have");
        }
        return sequenceSql;
    }
}
