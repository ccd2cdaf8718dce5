package dev.rowgraph.graphs;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.graphs.Oracle.Item;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/**
 * One level of a random select, which the store and the oracle both answer as text.
 *
 * @param sortVia the to-one whose weight is sorted by; null for the row's own
 * @param descending null for the order of the key alone
 */
record Query(
        EntityType type,
        Integer heavierThan,
        ToOne sortVia,
        Boolean descending,
        int offset,
        Integer limit,
        boolean total,
        Map<Relation<?>, Query> includes) {
    static Query random(Random random, EntityType type, boolean paged, int depth) {
        Map<Relation<?>, Query> includes = new LinkedHashMap<>();
        ToOne sortVia = null;
        for (Relation<?> relation : Oracle.relations(type)) {
            if (depth > 0 && random.nextInt(3) == 0) {
                includes.put(relation, random(random, Oracle.target(relation), relation instanceof ToMany, depth - 1));
            }
            sortVia = relation instanceof ToOne toOne && random.nextInt(5) == 0 ? toOne : sortVia;
        }
        return !paged
                ? new Query(type, null, null, null, 0, null, false, includes)
                : new Query(
                        type,
                        random.nextInt(4) == 0 ? 0 : null,
                        sortVia,
                        random.nextInt(4) == 0 ? null : random.nextBoolean(),
                        Math.max(0, random.nextInt(5) - 2),
                        random.nextInt(4) == 0 ? null : random.nextInt(5),
                        random.nextBoolean(),
                        includes);
    }

    /** Every row of the type, with all its relations. */
    static Query whole(EntityType type) {
        Map<Relation<?>, Query> includes = new LinkedHashMap<>();
        Oracle.relations(type)
                .forEach(relation -> includes.put(
                        relation, new Query(Oracle.target(relation), null, null, null, 0, null, false, Map.of())));
        return new Query(type, null, null, null, 0, null, false, includes);
    }

    Select select() {
        return refine(Select.from(type));
    }

    private Select refine(Select start) {
        Select select =
                heavierThan == null ? start : start.where(Oracle.weight(type).greaterThan(heavierThan));
        if (descending != null) {
            Order order = sortVia == null
                    ? Oracle.weight(type).ascending()
                    : sortVia.orderBy(Oracle.weight(Oracle.target(sortVia)).ascending());
            select = select.orderBy(descending ? order.reversed() : order);
        }
        select = limit == null ? select.offset(offset) : select.offset(offset).limit(limit);
        select = total ? select.withTotal() : select;
        for (Map.Entry<Relation<?>, Query> include : includes.entrySet()) {
            select = select.include(include.getKey(), include.getValue()::refine);
        }
        return select;
    }

    int mostStatements() {
        return (total ? 2 : 1)
                + includes.values().stream().mapToInt(Query::mostStatements).sum();
    }

    String actual(Paged<Entity> page) {
        return page.map(entity -> {
                    StringBuilder text = new StringBuilder("\n" + entity.key() + " " + entity.get(Oracle.name(type))
                            + " " + entity.get(Oracle.weight(type)));
                    includes.forEach((relation, query) -> text.append(' ')
                            .append(relation.name())
                            .append(query.actual(
                                    relation instanceof ToMany toMany
                                            ? entity.page(toMany)
                                            : Paged.of(entity.optional((ToOne) relation).stream()
                                                    .toList()))));
                    return text;
                })
                .toString();
    }

    String expected(Oracle oracle, List<Item> candidates) {
        List<Item> matching = candidates.stream()
                .filter(item -> heavierThan == null || (item.weight != null && item.weight > heavierThan))
                .sorted(order(oracle))
                .toList();
        List<Item> page = matching.stream()
                .skip(offset)
                .limit(limit == null ? Long.MAX_VALUE : limit)
                .toList();
        return Paged.of(page, offset, limit, offset + page.size() < matching.size())
                .withTotal(total ? (long) matching.size() : null)
                .map(item -> {
                    StringBuilder text = new StringBuilder("\n" + item.key + " " + item.name + " " + item.weight);
                    includes.forEach((relation, query) -> text.append(' ')
                            .append(relation.name())
                            .append(query.expected(oracle, oracle.related(item, relation))));
                    return text;
                })
                .toString();
    }

    private Comparator<Item> order(Oracle oracle) {
        Comparator<Item> byKey = Comparator.comparing(item -> item.key.values().stream()
                .map(value -> value instanceof Number number ? String.valueOf(1_000_000 + number.intValue()) : value)
                .toList()
                .toString());
        if (descending == null) {
            return byKey;
        }
        Function<Item, Integer> weight = item -> sortVia == null
                ? item.weight
                : oracle.related(item, sortVia).stream()
                        .findFirst()
                        .map(parent -> parent.weight)
                        .orElse(null);
        Comparator<Item> ascending = Comparator.comparing(weight, Comparator.nullsLast(Integer::compare))
                .thenComparing(byKey);
        return descending ? ascending.reversed() : ascending;
    }
}
