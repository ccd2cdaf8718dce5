package dev.rowgraph.internal.store;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Paged;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Finds a column's values with nothing but pages of rows, for a store that has no statement for it. */
public final class DistinctValues {
    private static final int PAGE = 1000;

    /** Classes whose values compare in a condition exactly as they sort. */
    private static final Set<Class<?>> EXACT =
            Set.of(String.class, Integer.class, Long.class, BigDecimal.class, LocalDate.class);

    private DistinctValues() {}

    public static <T> List<T> read(EntityStore store, Column<T> column, Select select) {
        SelectSpec spec = (SelectSpec) select;
        Field field = ((DomainModel) store.domain())
                .type(requireNonNull(spec.type(), "The select of an include cannot be read on its own"))
                .field(column);
        if (field.isEmbedded()) {
            throw new InvalidDataAccessApiUsageException(
                    field + " is an embedded record; use one of its parts: " + field.leaves());
        }
        boolean descending = spec.sortsDescendingBy(column);
        boolean skips =
                !field.isConverted() && field.valueType() != ValueType.ENUM && EXACT.contains(column.valueClass());
        long wanted = spec.limit() == null ? Long.MAX_VALUE : spec.limit();
        Select all = rows(spec, column, descending);
        Set<T> values = new LinkedHashSet<>();
        Select rest = all;
        long offset = 0;
        while (values.size() - spec.offset() < wanted) {
            Paged<Entity> page = store.page(rest.offset(offset));
            int known = values.size();
            page.items().forEach(row -> row.optional(column).ifPresent(values::add));
            if (!page.hasMore() || page.items().isEmpty()) {
                break;
            } else if (skips && values.size() > known) {
                // The other rows with the last value say nothing new, however many they are.
                T last = page.items()
                        .get(page.items().size() - 1)
                        .optional(column)
                        .orElseThrow();
                rest = all.where(descending ? column.lessThan(last) : column.greaterThan(last));
                offset = 0;
            } else {
                offset += page.items().size();
            }
        }
        return values.stream().skip(spec.offset()).limit(wanted).toList();
    }

    private static Select rows(SelectSpec spec, Column<?> column, boolean descending) {
        Select rows = Select.from(column.type())
                .where(column.isNotNull())
                .attributes(column)
                .orderBy(descending ? column.descending() : column.ascending())
                .limit(PAGE);
        rows = spec.condition() == null ? rows : rows.where(spec.condition());
        return spec.timeout() == null ? rows : rows.timeout(spec.timeout());
    }
}
