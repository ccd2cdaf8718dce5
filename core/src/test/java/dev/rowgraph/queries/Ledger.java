package dev.rowgraph.queries;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded rows, in a database and in memory: a composite key, a junction that repeats pairs, nulls and empty collections. */
final class Ledger implements AutoCloseable {

    static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    static final EntityType SHOP = EntityType.of("shop");
    static final TextColumn REGION = SHOP.text("region");
    static final Column<Integer> NUM = SHOP.column("num", Integer.class);
    static final TextColumn CITY = SHOP.text("city");
    static final Column<Integer> STAFF = SHOP.column("staff", Integer.class);
    static final ToMany SALES = SHOP.toMany("sales");

    static final EntityType SALE = EntityType.of("sale");
    static final Column<Integer> ID = SALE.column("id", Integer.class);
    static final Column<BigDecimal> PRICE = SALE.column("price", BigDecimal.class);
    static final Column<Integer> UNITS = SALE.column("units", Integer.class);
    static final TextColumn NOTE = SALE.text("note");
    static final Column<LocalDate> DUE = SALE.column("due", LocalDate.class);
    static final Column<Instant> PAID = SALE.column("paid", Instant.class);
    static final ToOne SOLD_BY = SALE.toOne("shop");
    static final ToMany TAGS = SALE.toMany("tags");

    static final EntityType TAG = EntityType.of("tag");
    static final Column<Integer> TAG_ID = TAG.column("id", Integer.class);
    static final Column<Integer> WEIGHT = TAG.column("weight", Integer.class);
    static final ToMany TAGGED = TAG.toMany("sales");

    /** Around these, Berlin's clocks change, or a year begins. */
    private static final List<String> MOMENTS =
            List.of("2024-03-31T01:00:00Z", "2024-10-27T01:00:00Z", "2024-12-31T23:00:00Z");

    /** A row in memory. A relation's value is a row, or a list of them. */
    static final class Fact {
        final Map<Attribute<?>, Object> values = new HashMap<>();

        Fact with(Attribute<?> attribute, Object value) {
            values.put(attribute, value);
            return this;
        }

        Object get(Attribute<?> attribute) {
            return values.get(attribute);
        }

        @SuppressWarnings("unchecked")
        List<Fact> members(ToMany relation) {
            return (List<Fact>) values.computeIfAbsent(relation, each -> new ArrayList<Fact>());
        }
    }

    final Database database;
    final JdbcEntityStore store;
    final List<Fact> shops = new ArrayList<>();
    final List<Fact> sales = new ArrayList<>();
    final List<Fact> tags = new ArrayList<>();
    private final Random random = new Random(16);

    Ledger(TestDatabase kind) {
        boolean zones = kind.has(Capability.TIME_ZONES);
        database = kind.create().run("""
                create table shop (region varchar(9) not null, num int not null, city varchar(20), staff int, primary key (region, num));
                create table sale (id int primary key, region varchar(9), num int, price decimal(8, 2), units int, note varchar(20),
                    due date, paid %s, foreign key (region, num) references shop (region, num));
                create table tag (id int primary key, weight int);
                create table sale_tag (sale_id int not null references sale (id), tag_id int not null references tag (id))
                """.formatted(zones ? "{timestamptz}" : "{timestamp}"));
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().timeZone(ZONE).discover(database.dataSource()))
                .build();
        for (int i = 0; i < 6; i++) {
            shops.add(new Fact()
                    .with(REGION, i < 3 ? "east" : "west")
                    .with(NUM, i % 3)
                    .with(CITY, i == 1 ? null : i % 2 == 0 ? "oslo" : "bern")
                    .with(STAFF, i == 2 ? null : i));
            tags.add(new Fact().with(TAG_ID, i).with(WEIGHT, orNull(random.nextInt(9))));
        }
        IntStream.range(0, 30).forEach(this::addSale);
        store.insertAll(shops.stream().map(shop -> entity(SHOP, shop)).toList());
        store.insertAll(tags.stream().map(tag -> entity(TAG, tag)).toList());
        store.insertAll(sales.stream().map(sale -> entity(SALE, sale)).toList());
        for (Fact sale : sales) {
            for (Fact tag : sale.members(TAGS)) {
                String pair = "(" + sale.get(ID) + ", " + tag.get(TAG_ID) + ")";
                database.run("insert into sale_tag values " + pair + (random.nextInt(4) == 0 ? ", " + pair : ""));
            }
        }
    }

    private void addSale(int id) {
        Fact shop = orNull(shops.get(random.nextInt(shops.size() - 1)));
        // Whole multiples of 150 minutes never fall in the hour that a local timestamp has twice.
        Instant paid = Instant.parse(MOMENTS.get(id % 3)).plusSeconds((random.nextInt(24) - 12) * 9000L);
        Fact sale = new Fact()
                .with(ID, id)
                .with(SOLD_BY, shop)
                .with(PRICE, orNull(BigDecimal.valueOf(random.nextInt(4000) - 500, 2)))
                .with(UNITS, orNull(random.nextInt(5)))
                .with(NOTE, orNull(List.of("ab", "cde", "fghi").get(random.nextInt(3))))
                .with(DUE, orNull(LocalDate.of(2023, 12, 20).plusDays(random.nextInt(120))))
                .with(PAID, orNull(paid));
        if (shop != null) {
            shop.members(SALES).add(sale);
            sale.with(SALE.text("region"), shop.get(REGION)).with(SALE.column("num", Integer.class), shop.get(NUM));
        }
        for (Fact tag : tags.subList(1, tags.size())) {
            if (random.nextInt(3) == 0) {
                sale.members(TAGS).add(tag);
                tag.members(TAGGED).add(sale);
            }
        }
        sales.add(sale);
    }

    private <T> T orNull(T value) {
        return random.nextInt(6) == 0 ? null : value;
    }

    @SuppressWarnings("unchecked")
    private Entity entity(EntityType type, Fact fact) {
        Entity.Builder entity = store.domain().entity(type);
        fact.values.forEach((attribute, value) -> {
            if (attribute instanceof Column) {
                entity.with((Attribute<Object>) attribute, value);
            }
        });
        return entity.build();
    }

    @Override
    public void close() {
        database.close();
    }
}
