package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;

/** Matches when a bean is a JDBC store, or may wrap one. */
public final class OnLocalStoreCondition extends AnyNestedCondition {

    OnLocalStoreCondition() {
        super(ConfigurationPhase.REGISTER_BEAN);
    }

    @ConditionalOnBean(JdbcEntityStore.class)
    interface Declared {}

    @ConditionalOnBean({EntityStore.class, DataSource.class})
    interface Wrapped {}
}
