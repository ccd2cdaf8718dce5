package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.ValidationException;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class UpdateLimitsTest extends SharedDatabase {
    private static final EntityType ITEM = EntityType.of("item");
    private static final Column<BigDecimal> PRICE = ITEM.column("price", BigDecimal.class);

    @Override
    void prepare() {
        given("""
                create table item (id int primary key, price decimal(5, 2), weight double precision);
                insert into item values (1, 1.25, 1)
                """);
    }

    @Test
    void anIncrementThatTheColumnWouldRoundIsRefused() {
        Update all = Update.where(ITEM, Condition.all());

        assertThatThrownBy(() -> store.update(all.increment(PRICE, new BigDecimal("0.005"))))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("at most 2 decimals");
        store.update(all.increment(PRICE, new BigDecimal("0.250")));

        assertThat(find("item", 1).get(PRICE)).isEqualByComparingTo("1.5");
    }

    @Test
    void aNumberTooLargeForAFloatingPointColumnDoesNotBecomeInfinity() {
        Column<BigDecimal> weight = ITEM.column("weight", BigDecimal.class);

        assertThatThrownBy(
                        () -> store.update(Update.where(ITEM, Condition.all()).set(weight, new BigDecimal("1e400"))))
                .hasMessageContaining("weight is out of range");
    }
}
