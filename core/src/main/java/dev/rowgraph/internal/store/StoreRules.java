package dev.rowgraph.internal.store;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** What the JDBC store and the remote one do alike. */
@Spi
public final class StoreRules {
    private StoreRules() {}

    public static Entity single(EntityStore store, Select select) {
        SelectSpec spec = (SelectSpec) select;
        List<Entity> rows = store.select(spec.limit() != null && spec.limit() < 2 ? spec : spec.limit(2));
        if (rows.isEmpty()) {
            throw new EmptyResultDataAccessException("No row of " + spec.type() + " matches", 1);
        } else if (rows.size() > 1) {
            throw new IncorrectResultSizeDataAccessException("More than one row of " + spec.type() + " matches", 1);
        }
        return rows.get(0);
    }

    /** @param rows reads the rows with these keys of one type */
    public static List<Entity> inKeyOrder(
            Collection<? extends Key> keys, BiFunction<EntityType, List<Key>, List<Entity>> rows) {
        Map<EntityType, List<Key>> byType = keys.stream()
                .distinct()
                .collect(Collectors.groupingBy(Key::type, LinkedHashMap::new, Collectors.toList()));
        Map<Key, Entity> found = new LinkedHashMap<>();
        byType.forEach((type, its) -> found.putAll(Entities.byKey(rows.apply(type, its))));
        List<Entity> ordered = new ArrayList<>();
        keys.stream().map(found::remove).filter(Objects::nonNull).forEach(ordered::add);
        // What is left matched by the database's equality alone, such as a key in another letter case.
        ordered.addAll(found.values());
        return List.copyOf(ordered);
    }

    /** Empty for the primary key. */
    public static List<Field> upsertKey(List<Row> rows, Column<?>[] uniqueKey) {
        List<Field> key = List.of();
        for (TypeModel type : rows.stream().map(Row::model).distinct().toList()) {
            key = Stream.of(uniqueKey)
                    .flatMap(column -> type.field(column).leaves().stream())
                    .toList();
            if (key.isEmpty() ? !type.hasPrimaryKey() : !type.isUnique(key) && CandidateKey.named(type, key) == null) {
                throw new InvalidDataAccessApiUsageException(
                        "An upsert needs a unique key, and those of " + type + " are " + CandidateKey.nameable(type));
            }
        }
        return key;
    }

    public static Set<Link> cascade(DomainModel domain, Set<TypeModel> roots, Relation<?>[] cascade) {
        Set<Link> links = new LinkedHashSet<>();
        Stream.of(cascade)
                .forEach(relation -> links.add(domain.type(relation.type()).link(relation)));
        for (Link link : links) {
            if (!roots.contains(link.owner())
                    && links.stream()
                            .noneMatch(other -> other != link
                                    && (other.viaJunction() ? other.entry() : other).targetModel() == link.owner())) {
                throw new InvalidDataAccessApiUsageException(
                        "The delete cannot cascade along " + link + ", because it reaches no row of " + link.owner());
            }
        }
        return links;
    }
}
