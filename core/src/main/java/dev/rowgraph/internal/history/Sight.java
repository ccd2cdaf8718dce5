package dev.rowgraph.internal.history;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one caller may see of the changes of some types. It is a value, so it can outlive the request whose rules made it,
 * and callers who see the same can share a read.
 */
@Spi
public record Sight(Map<TypeModel, OfType> types) {
    /** @param rows null for all */
    record OfType(List<Field> fields, @Nullable Condition rows) {}

    public static Sight of(View view, Collection<TypeModel> wanted) {
        Map<TypeModel, OfType> types = new HashMap<>();
        for (TypeModel type : wanted) {
            if (view.sees(type)) {
                List<Field> fields = type.fields().stream()
                        .filter(field -> (field.isStored() || field.isEmbedded()) && view.sees(field))
                        .toList();
                types.put(type, new OfType(fields, view.rules(type).rows()));
            }
        }
        return new Sight(Map.copyOf(types));
    }

    /** The columns that the caller sees, with the embedded records around them. */
    public List<Field> fields(TypeModel type) {
        return requireNonNull(types.get(type)).fields();
    }

    /** A row that an update has moved into the caller's rows is inserted for that caller, and one moved out is deleted. */
    List<ChangePage.Entry> filter(Session session, List<ChangePage.Entry> entries) {
        Map<TypeModel, List<Row>> rows = new HashMap<>();
        entries.forEach(entry -> Stream.of(
                        entry.change().before(), entry.change().after())
                .filter(Objects::nonNull)
                .forEach(row -> rows.computeIfAbsent(row.model(), type -> new ArrayList<>())
                        .add(row)));
        Set<Row> visible = Collections.newSetFromMap(new IdentityHashMap<>());
        rows.forEach((type, its) -> {
            Condition rule = requireNonNull(types.get(type)).rows();
            visible.addAll(rule == null ? its : new RowRule(type, rule).filter(session, its));
        });
        List<ChangePage.Entry> seen = new ArrayList<>();
        for (ChangePage.Entry entry : entries) {
            RecordedChange whole = entry.change();
            Row before = visible.contains(whole.before()) ? whole.before() : null;
            Row after = visible.contains(whole.after()) ? whole.after() : null;
            RecordedChange change = whole.withRows(before, after);
            if ((before != null || after != null)
                    && fields(change.model()).stream().anyMatch(change::changes)) {
                seen.add(new ChangePage.Entry(entry.position(), change));
            }
        }
        return seen;
    }
}
