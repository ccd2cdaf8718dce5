package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ObjectProvider;

/** Finds Rowgraph's own stores among the beans, also behind proxies. */
public final class Stores {

    private Stores() {}

    public static List<DefaultEntityStore> all(ObjectProvider<JdbcEntityStore> beans) {
        return beans.orderedStream()
                .map(Stores::unwrap)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The only one, or the primary one. */
    public static DefaultEntityStore single(ObjectProvider<JdbcEntityStore> beans) {
        DefaultEntityStore store = unwrap(beans.getIfUnique());
        if (store == null) {
            throw new StartupException(
                    "The HTTP API needs one store that JdbcEntityStore.builder has made, and the application has several or none.",
                    "Mark the store to serve with @Primary, or exclude RowgraphRestAutoConfiguration.");
        }
        return store;
    }

    private static @Nullable DefaultEntityStore unwrap(@Nullable Object bean) {
        return bean == null
                ? null
                : bean instanceof DefaultEntityStore store ? store : unwrap(AopProxyUtils.getSingletonTarget(bean));
    }
}
