package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A store under a caller's view gives no row and no column that the view hides, with no help from a protocol. */
@OnEveryDatabase
class RestrictedStoreTest extends SharedDatabase {
    private static final EntityType SHOP = EntityType.of("shop");
    private static final EntityType SALE = EntityType.of("sale");
    private static final EntityType BY_SHOP = EntityType.of("byShop");
    private static final EntityType BY_TENANT = EntityType.of("byTenant");
    private static final EntityType BY_COUNT = EntityType.of("byCount");

    private static final Column<String> TENANT = SALE.text("tenant");
    private static final Column<Integer> COST = SALE.column("cost", Integer.class);
    private static final Column<Integer> PRICE = SALE.column("price", Integer.class);
    private static final Column<Integer> MARGIN = SALE.column("margin", Integer.class);
    private static final Column<String> SHOP_CODE = SALE.text("shopCode");
    private static final Column<String> CODE = SHOP.text("code");
    private static final ToMany SALES = SHOP.toMany("sales");
    private static final ToOne SOLD_BY = SALE.toOne("shop");

    private static final Column<Long> REVENUE = BY_SHOP.column("revenue", Long.class);
    private static final Column<Long> COSTS = BY_SHOP.column("costs", Long.class);
    private static final Column<Long> BARE_COSTS = BY_SHOP.column("bareCosts", Long.class);
    private static final Column<Long> SALE_COUNT = BY_SHOP.column("saleCount", Long.class);
    private static final Column<Long> ALL_REVENUE = BY_COUNT.column("revenue", Long.class);
    private static final ToOne FIGURES = SHOP.toOne("figures");

    private final List<Integer> heard = new ArrayList<>();

    @Override
    void prepare() {
        database.run("""
                create table shop (id int primary key, code varchar(9) not null unique);
                create table sale (id int primary key, tenant varchar(9), shop_code varchar(9), price int, cost int,
                  foreign key (shop_code) references shop (code));
                insert into shop values (1, 'n'), (2, 's');
                insert into sale values (1, 'a', 'n', 10, 4), (2, 'b', 'n', 200, 3), (3, 'a', 'n', 20, 2), (4, 'b', 's', 400, 1)
                """);
        Domain domain = Domain.builder()
                .definitions(List.of(
                        SALE.define()
                                .column(MARGIN, it -> it.expression("{price} - {cost}"))
                                .foreignKey(
                                        SOLD_BY,
                                        List.of(SHOP_CODE),
                                        it -> it.references(CODE).inverse(SALES))
                                .orderBy(COST.descending())
                                .build(),
                        BY_SHOP.define()
                                .groupBy(SHOP_CODE)
                                .column(REVENUE, it -> it.aggregate("sum({price})"))
                                .column(COSTS, it -> it.aggregate("sum({price} - {margin})"))
                                .column(BARE_COSTS, it -> it.aggregate("sum(cost)"))
                                .column(SALE_COUNT, it -> it.aggregate("count(*)"))
                                .foreignKey(
                                        BY_SHOP.toOne("shop"),
                                        List.of(BY_SHOP.text("shopCode")),
                                        it -> it.soft().references(CODE).inverse(FIGURES))
                                .build(),
                        BY_COUNT.define()
                                .groupBy(SALE_COUNT)
                                .column(ALL_REVENUE, it -> it.aggregate("sum({revenue})"))
                                .build(),
                        BY_TENANT.define().groupBy(TENANT).build()))
                .discover(database.dataSource());
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(domain)
                .listener(new WriteListener() {
                    @Override
                    public void beforeUpdate(Entity sale) {
                        heard.add(sale.get(COST));
                    }

                    @Override
                    public void beforeDelete(Entity sale) {
                        heard.add(sale.get(COST));
                    }
                })
                .build();
    }

    /** The store of one tenant, or of all, without these attributes. */
    private JdbcEntityStore restricted(String tenant, Attribute<?>... hidden) {
        View view = new View(
                type -> new TypeRules(
                        TypeRules.OPEN.actions(),
                        tenant != null && type.type().equals(SALE) ? TENANT.equalTo(tenant) : null,
                        Stream.of(hidden)
                                .filter(each -> each.type().equals(type.type()))
                                .map(type::member)
                                .collect(Collectors.toSet()),
                        Set.of(),
                        Map.of()),
                Long.MAX_VALUE,
                null);
        return ((DefaultEntityStore) store).restrictedTo(view);
    }

    @Test
    void groupsAreMadeOfTheCallersRowsWhereverTheyStand() {
        JdbcEntityStore a = restricted("a");
        Select groups = Select.from(BY_SHOP);

        assertThat(Entities.values(REVENUE, store.select(groups))).containsExactly(230L, 400L);
        assertThat(Entities.values(REVENUE, a.select(groups))).containsExactly(30L);
        assertThat(Entities.values(REVENUE, restricted("b").select(groups))).containsExactly(200L, 400L);
        assertThat(a.count(groups)).isOne();
        assertThat(a.distinct(REVENUE, groups)).containsExactly(30L);
        assertThat(Entities.values(ALL_REVENUE, a.select(Select.from(BY_COUNT))))
                .containsExactly(30L);
        assertThat(ids(a.select(Select.from(SHOP).where(FIGURES.any(REVENUE.greaterThan(100L))))))
                .isEmpty();
        assertThat(ids(a.select(Select.from(SHOP).where(FIGURES.isNull())))).containsExactly(2);
        assertThat(ids(a.select(Select.from(SHOP).orderBy(FIGURES.orderBy(SALE_COUNT.descending())))))
                .containsExactly(2, 1);
        for (Select shops : List.of(Select.from(SHOP), Select.from(SHOP).limit(5))) {
            assertThat(a.select(shops.include(FIGURES)))
                    .extracting(shop -> shop.optional(FIGURES)
                            .map(figures -> figures.get(REVENUE))
                            .orElse(null))
                    .containsExactly(30L, null);
        }
    }

    @Test
    void anAggregateOfAHiddenColumnIsHidden() {
        JdbcEntityStore caller = restricted(null, COST);

        Entity group = caller.select(Select.from(BY_SHOP)).get(0);

        assertThat(Stream.of(REVENUE, COSTS, BARE_COSTS, SALE_COUNT).filter(group::contains))
                .containsExactly(REVENUE, SALE_COUNT);
        assertUnknown("costs", () -> caller.select(Select.from(BY_SHOP).having(COSTS.greaterThan(1L))));
        assertThat(restricted(null, PRICE).select(Select.from(BY_COUNT)).get(0).contains(ALL_REVENUE))
                .isFalse();
    }

    @Test
    void groupsByAHiddenColumnDoNotExist() {
        assertThat(restricted("a").count(Select.from(BY_TENANT))).isOne();
        assertThatThrownBy(() -> restricted("a", TENANT).count(Select.from(BY_TENANT)))
                .hasMessage("There is no type 'byTenant'.");
    }

    @Test
    void dependentsAreTheCallersRowsWithoutHiddenColumns() {
        List<Entity> shops = store.select(Select.from(SHOP));

        List<Entity> dependents = restricted("a", COST).dependents(shops).get(SALE);

        assertThat(ids(dependents)).containsExactly(1, 3);
        assertThat(dependents).noneMatch(sale -> sale.contains(COST) || sale.contains(MARGIN));
        assertThat(restricted("a", SOLD_BY).dependents(shops)).isEmpty();
    }

    @Test
    void rowsCarryNoHiddenColumnAndAreNotSortedByOne() {
        JdbcEntityStore caller = restricted(null, COST);
        List<Entity> rows = new ArrayList<>(caller.select(Select.from(SALE)));
        assertThat(ids(rows)).containsExactly(1, 2, 3, 4);
        rows.add(caller.find(SALE, 1).orElseThrow());
        rows.addAll(caller.select(Select.from(SHOP).include(SALES)).get(0).get(SALES));
        try (Stream<Entity> streamed = caller.stream(Select.from(SALE))) {
            streamed.forEach(rows::add);
        }

        assertThat(rows)
                .hasSize(12)
                .allMatch(row -> row.contains(PRICE) && !row.contains(COST) && !row.contains(MARGIN));
    }

    @Test
    void aRelationOverHiddenColumnsWorksWithoutShowingThem() {
        JdbcEntityStore caller = restricted("b", CODE, SHOP_CODE);

        List<Entity> shops = caller.select(Select.from(SHOP)
                .limit(2)
                .include(SALES, sales -> sales.limit(3).include(SOLD_BY)));

        assertThat(shops).extracting(shop -> ids(shop.get(SALES))).containsExactly(List.of(2), List.of(4));
        Entity sale = shops.get(1).get(SALES).get(0);
        assertThat(ids(List.of(sale.get(SOLD_BY)))).containsExactly(2);
        assertThat(List.of(
                        shops.get(1).contains(CODE),
                        sale.contains(SHOP_CODE),
                        sale.get(SOLD_BY).contains(CODE)))
                .containsOnly(false);
        assertThat(caller.count(Select.from(SALE).where(SOLD_BY.isNotNull()))).isEqualTo(2);
    }

    @Test
    void whatIsHiddenCannotBeNamed() {
        JdbcEntityStore caller = restricted(null, COST);
        Select sales = Select.from(SALE);
        Condition cheap = COST.lessThan(3);
        record Costs(int cost) {}

        assertUnknown("cost", () -> caller.select(sales.attributes(COST)));
        assertUnknown("cost", () -> caller.select(sales, Costs.class));
        assertUnknown("cost", () -> caller.count(sales.where(cheap)));
        assertUnknown("cost", () -> caller.exists(Select.from(SHOP).where(SALES.none(cheap))));
        assertUnknown(
                "cost", () -> caller.select(Select.from(SHOP).include(SALES, its -> its.orderBy(COST.ascending()))));
        assertUnknown("cost", () -> caller.distinct(COST, sales));
        assertUnknown("margin", () -> caller.select(sales.where(MARGIN.isNull())));
        assertUnknown("cost", () -> caller.delete(SALE, cheap));
        assertUnknown("cost", () -> caller.update(Update.where(SALE, cheap).set(PRICE, 0)));
        assertUnknown(
                "sales", () -> restricted(null, SALES).select(Select.from(SHOP).include(SALES)));
        assertThatThrownBy(() -> caller.select("select * from sale", List.of(), sales))
                .hasMessageContaining("access rules");
        assertThat(count("sale where price > 0")).isEqualTo(4);
    }

    @Test
    void aListenerSeesTheHiddenColumnsOfARowThatTheCallerHasRead() {
        JdbcEntityStore caller = restricted(null, COST);
        heard.clear();

        assertThatThrownBy(() -> caller.transaction(() -> {
                    Entity changed = caller.find(SALE, 1).orElseThrow();
                    changed.set(PRICE, 11);
                    caller.update(changed);
                    caller.delete(caller.find(SALE, 2).orElseThrow());
                    throw new IllegalStateException("Undo it");
                }))
                .hasMessage("Undo it");

        assertThat(heard).containsExactly(4, 3);
    }

    private static void assertUnknown(String name, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("has no attribute '" + name + "'");
    }
}
