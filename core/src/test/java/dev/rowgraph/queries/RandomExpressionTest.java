package dev.rowgraph.queries;

import static dev.rowgraph.queries.Ledger.ID;
import static dev.rowgraph.queries.Ledger.SALE;
import static dev.rowgraph.queries.Ledger.SALES;
import static dev.rowgraph.queries.Ledger.SHOP;
import static dev.rowgraph.queries.Ledger.TAG;
import static dev.rowgraph.queries.Ledger.TAGGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.Paged;
import dev.rowgraph.ToMany;
import dev.rowgraph.queries.Formulas.Formula;
import dev.rowgraph.queries.Ledger.Fact;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Compares random expressions and groupings with what plain Java makes of the same rows. */
@OnEveryDatabase
class RandomExpressionTest {

    private static final int ROUNDS = Integer.getInteger("rounds", 17);

    @SuppressWarnings("unchecked")
    private static final Comparator<Object> ASCENDING =
            Comparator.nullsLast((a, b) -> ((Comparable<Object>) a).compareTo(b));

    private final Ledger ledger;

    RandomExpressionTest(TestDatabase kind) {
        ledger = new Ledger(kind);
    }

    @AfterEach
    void close() {
        ledger.close();
    }

    @Test
    void theDatabaseAgreesWithPlainJava() {
        assertAll(IntStream.range(0, ROUNDS)
                .boxed()
                .<Executable>flatMap(seed -> Stream.of(() -> rows(seed), () -> groups(seed))));
    }

    /** Numbers without their class and scale, and without the last digits of a quotient, which some databases lack. */
    private static Object plain(Object value) {
        return value instanceof Number ? Formulas.decimal(value).setScale(7, RoundingMode.HALF_UP) : value;
    }

    private static Expression<?> named(Formula<?> formula, String name) {
        return (formula.handle() instanceof Expression<?> expression
                        ? expression
                        : formula.handle().coalesce(formula.handle()))
                .as(name);
    }

    private void rows(int seed) {
        Formulas formulas = new Formulas(new Random(seed));
        EntityType type = List.of(SHOP, SALE, TAG).get(seed % 3);
        List<Fact> facts = List.of(ledger.shops, ledger.sales, ledger.tags).get(seed % 3);
        Formula<Fact> sorted = formulas.number(type, 2);
        Formula<Fact> other = seed % 2 == 0
                ? formulas.ofMembers(type, 1, true)
                : Formulas.quotient(formulas.number(type, 1), formulas.number(type, 0));
        Expression<?> a = named(sorted, "a");
        Expression<?> b = named(other, "b");
        Select select = Select.from(type)
                .compute(a, b)
                .where(a.isNull().or(a.plus(0).notEqualTo(BigDecimal.ONE)))
                .orderBy(a.ascending());

        List<List<Object>> walked = new ArrayList<>();
        for (Paged<Entity> page = ledger.store.page(select.limit(facts.size() / 3));
                ;
                page = ledger.store.page(
                        select.limit(facts.size()).after(page.next().orElseThrow()))) {
            page.forEach(row -> walked.add(Arrays.asList(plain(row.get(a)), plain(row.get(b)))));
            if (!page.hasMore()) {
                break;
            }
        }
        assertThat(walked)
                .as("%d: %s", seed, select)
                .isEqualTo(facts.stream()
                        .map(fact -> Arrays.asList(
                                plain(sorted.meaning().apply(fact)),
                                plain(other.meaning().apply(fact))))
                        .filter(row -> !plain(1).equals(row.get(0)))
                        .sorted(Comparator.comparing(row -> row.get(0), ASCENDING))
                        .toList());
    }

    private void groups(int seed) {
        Formulas formulas = new Formulas(new Random(~seed));
        Formula<Fact> key = seed % 17 == Formulas.KEYS ? null : formulas.key(seed % 17);
        Formula<List<Fact>> total = formulas.ofGroup();
        Expression<?> value = named(total, "total");
        Expression<Long> size = Expression.count(SALE);
        UnaryOperator<Select> grouping = select -> (key == null ? select : select.groupBy(key.handle()))
                .where(ID.notEqualTo(seed))
                .compute(value)
                .having(size.notEqualTo(3L))
                .orderBy(size.descending())
                .withTotal();
        Function<Entity, List<Object>> read =
                group -> Arrays.asList(key == null ? null : plain(group.get(key.handle())), plain(group.get(value)));
        Function<List<Fact>, List<List<Object>>> expected = sales -> {
            Map<Object, List<Fact>> groups = new TreeMap<>(ASCENDING);
            if (key == null) {
                groups.put(null, new ArrayList<>());
            }
            sales.stream()
                    .filter(sale -> !sale.get(ID).equals(seed))
                    .forEach(sale -> groups.computeIfAbsent(
                                    key == null ? null : plain(key.meaning().apply(sale)), each -> new ArrayList<>())
                            .add(sale));
            return groups.entrySet().stream()
                    .filter(group -> group.getValue().size() != 3)
                    .sorted(Comparator.comparing(group -> -group.getValue().size()))
                    .map(group ->
                            Arrays.asList(group.getKey(), plain(total.meaning().apply(group.getValue()))))
                    .toList();
        };
        Select root = grouping.apply(Select.from(SALE));
        assertThat(ledger.store.select(root))
                .as("%d: %s", seed, root)
                .map(read)
                .isEqualTo(expected.apply(ledger.sales));

        ToMany relation = seed % 2 == 0 ? SALES : TAGGED;
        List<Fact> parents = seed % 2 == 0 ? ledger.shops : ledger.tags;
        Select nested = Select.from(relation.type())
                .include(relation, sales -> grouping.apply(sales).limit(2));
        List<Entity> found = ledger.store.select(nested);
        for (int i = 0; i < parents.size(); i++) {
            List<List<Object>> all = expected.apply(parents.get(i).members(relation));
            Paged<Entity> page = found.get(i).page(relation);
            assertThat(page.items())
                    .as("%d: %s", seed, nested)
                    .map(read)
                    .isEqualTo(all.stream().limit(2).toList());
            assertThat(page.total()).as("%d: %s", seed, nested).hasValue(all.size());
        }
    }
}
