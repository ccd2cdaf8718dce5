package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A preset column may be a part of a foreign key, as a tenant often is. */
@OnEveryDatabase
class TenantInKeyTest extends SharedDatabase {
    private static final ToMany STOCKS = toMany("product", "stocks");

    @Override
    void prepare() {
        given("""
                create table product (id int primary key, tenant varchar(9) not null, sku varchar(9) not null, unique (tenant, sku));
                create table stock (id int primary key, amount int, tenant varchar(9), sku varchar(9),
                  foreign key (tenant, sku) references product (tenant, sku))
                """);
    }

    private JdbcEntityStore presetting(String ofProducts, String ofStocks) {
        View view = new View(
                type -> new TypeRules(
                        TypeRules.OPEN.actions(),
                        null,
                        Set.of(),
                        Set.of(),
                        Map.of(type.field("tenant"), type.name().equals("product") ? ofProducts : ofStocks)),
                Long.MAX_VALUE,
                null);
        return ((DefaultEntityStore) store).restrictedTo(view);
    }

    private Entity productWithStock(int id) {
        Entity product = row("product", "id", id, "sku", "s" + id);
        product.add(STOCKS, row("stock", "id", id, "amount", 1));
        return product;
    }

    @Test
    void aNewChildTakesItFromItsNewParentAndKeepsItWhenUnlinked() {
        JdbcEntityStore caller = presetting("a", "a");

        Entity product = caller.insert(productWithStock(1));
        assertThat(count("stock where id = 1 and tenant = 'a' and sku = 's1'")).isOne();

        product.unlink(STOCKS, product.get(STOCKS).get(0));
        caller.save(product);
        assertThat(count("stock where id = 1 and tenant = 'a' and sku is null")).isOne();
    }

    @Test
    void aParentCannotGiveItsChildAnotherValueThanThePreset() {
        assertThatThrownBy(() -> presetting("a", "b").insert(productWithStock(2)))
                .isInstanceOf(ForbiddenException.class);
        assertThat(count("product where id = 2")).isZero();
    }
}
