package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.SelectSpec;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Matches the columns of the user's own SQL to fields. */
final class LabelMapping {
    private LabelMapping() {}

    static RowReader reader(Dialect dialect, ReadPlan plan, SelectSpec select, ResultSetMetaData result)
            throws SQLException {
        TypeModel type = plan.type();
        Map<Field, Integer> columns = new LinkedHashMap<>();
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= result.getColumnCount(); column++) {
            String label = result.getColumnLabel(column);
            labels.add(label);
            Field field = fieldLabelled(type, label);
            if (field != null) {
                columns.putIfAbsent(field, column);
            }
        }
        if (columns.isEmpty()) {
            throw new InvalidDataAccessApiUsageException(
                    "None of the columns " + labels + " is an attribute of " + type);
        }
        for (ReadPlan.Include include :
                Stream.concat(plan.includes().stream(), plan.follows().stream()).toList()) {
            Link link = include.link();
            boolean asked = select.includes().containsKey(link.handle())
                    || select.follows().containsKey(link.handle());
            if (asked && link.owner() == type && !columns.keySet().containsAll(link.sourceFields())) {
                throw new InvalidDataAccessApiUsageException("To load " + link + ", the SQL must select "
                        + link.sourceFields() + ", but it gives " + labels);
            }
        }
        return new RowReader(
                dialect,
                type,
                List.copyOf(columns.keySet()),
                columns.values().stream().mapToInt(Integer::intValue).toArray());
    }

    private static @Nullable Field fieldLabelled(TypeModel type, String label) {
        String name = Names.attribute(label);
        return Stream.<Predicate<Field>>of(
                        field -> field.isStored() && field.column().name().equals(label),
                        field -> field.isStored() && field.column().name().equalsIgnoreCase(label),
                        field -> field.isSelectable()
                                && (field.name().equalsIgnoreCase(label)
                                        || field.name().equals(name)))
                .flatMap(fits -> type.fields().stream().filter(fits))
                .findFirst()
                .orElse(null);
    }

    /** The reference depth may ask for to-ones whose columns the SQL left out. They stay unloaded, rather than null. */
    static ReadPlan withoutUnkeyedIncludes(ReadPlan plan, List<Row> rows) {
        List<ReadPlan.Include> keyed = plan.includes().stream()
                .filter(include ->
                        rows.isEmpty() || include.link().sourceFields().stream().allMatch(rows.get(0)::has))
                .toList();
        return new ReadPlan(
                plan.type(),
                plan.fields(),
                plan.filter(),
                plan.order(),
                0,
                null,
                false,
                keyed,
                plan.follows(),
                plan.followDepth());
    }
}
