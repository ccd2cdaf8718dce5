package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** An embedded record of which a policy hides one part. */
@OnEveryDatabase
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HiddenPartsTest {
    public record Door(String pin, String city, String street) {}

    private static final EntityType SHOP = EntityType.of("shop");
    private static final Column<Door> DOOR = SHOP.column("door", Door.class);
    private static final Column<String> PIN = SHOP.text("door.pin");
    private static final Column<String> CITY = SHOP.text("door.city");
    private static final Attribute<String> SIGN = SHOP.attribute("sign", String.class);

    @Parameter
    TestDatabase kind;

    private Database database;
    private JdbcEntityStore store;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void open() {
        database = kind.create();
        database.run("""
                create table shop (id int primary key, pin varchar(9), city varchar(9), street varchar(9));
                create table sale (id int primary key, shop_id int, foreign key (shop_id) references shop (id));
                insert into shop values (1, '7001', 'Rome', 'A'), (2, '7002', 'Oslo', 'B'), (3, '7003', 'Oslo', 'A');
                insert into sale values (1, 1), (2, 2), (3, 3)
                """);
        EntityDefinition shop = SHOP.define()
                .embedded(DOOR)
                .derived(SIGN, List.of(DOOR), row -> String.valueOf(row.get(DOOR)))
                .derived(SHOP.attribute("poster", String.class), List.of(SIGN), row -> row.get(SIGN))
                .derived(SHOP.attribute("town", String.class), List.of(CITY), row -> row.get(CITY))
                .build();
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(shop)).discover(database.dataSource()))
                .build();
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void close() {
        database.close();
    }

    private Api withoutPin() {
        return Api.over(store)
                .policy((caller, access) -> {
                    if (access.type().equals(SHOP)) {
                        access.hide(PIN);
                    }
                })
                .serve();
    }

    @Test
    void whatIsDerivedFromTheWholeRecordIsHidden() {
        assertThat(Api.over(store).serve().get("shop/1").at("/poster")).contains("7001");

        Api api = withoutPin();
        String shown = "{'id': 1, 'door': {'city': 'Rome', 'street': 'A'}, 'town': 'Rome'}";
        api.get("shop/1").is(shown);
        api.patch("shop/1", "{'door': {'city': 'Rome'}}").is(shown);
        assertThat(api.patch("shop/1", "{'@original': {'door': {'city': 'Bern'}}}")
                        .expect(409)
                        .text())
                .contains("Rome")
                .doesNotContain("7001");
        api.get("shop?fields=sign").problem(400, "bad-request", "sign");
        assertThat(api.get("").ok().text()).contains("town").doesNotContain("poster");
        assertThat(api.get("shop?format=csv&limit=1").ok().text())
                .contains("Rome")
                .doesNotContain("7001", "sign");
    }

    @Test
    void theRecordSortsByItsVisibleParts() {
        assertThat(Api.over(store).serve().get("shop?sort=door").pluck("id")).containsExactly("1", "2", "3");

        Api api = withoutPin();
        assertThat(api.get("shop?sort=door").pluck("id")).containsExactly("3", "2", "1");
        assertThat(api.get("sale?sort=-shop.door").pluck("id")).containsExactly("1", "2", "3");
        String next = api.get("shop?sort=door&limit=1").json().get("next").asString();
        assertThat(api.get("shop?sort=door&after=" + next).pluck("id")).containsExactly("2", "1");
    }
}
