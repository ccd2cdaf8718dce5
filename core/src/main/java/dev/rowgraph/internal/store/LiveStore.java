package dev.rowgraph.internal.store;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.internal.entity.Row;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands each call to the store of the current domain. A call with entities goes to that of the domain which made them. */
final class LiveStore implements InvocationHandler {
    private volatile List<DefaultEntityStore> stores;

    private LiveStore(DefaultEntityStore first) {
        stores = List.of(first);
    }

    static JdbcEntityStore following(LiveDomain domain, DefaultEntityStore first) {
        LiveStore live = new LiveStore(first);
        domain.follow(first.domain(), next -> {
            List<DefaultEntityStore> prepared =
                    LiveDomain.newestFirst(live.stores.get(0).over(next), live.stores);
            return () -> live.stores = prepared;
        });
        return (JdbcEntityStore) Proxy.newProxyInstance(
                JdbcEntityStore.class.getClassLoader(), new Class<?>[] {JdbcEntityStore.class}, live);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        Object first = arguments == null ? null : arguments[0];
        if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? (Object) (proxy == first) : method.invoke(this);
        }
        try {
            return method.invoke(
                    storeFor(
                            first instanceof Collection<?> all && !all.isEmpty()
                                    ? all.iterator().next()
                                    : first),
                    arguments);
        } catch (InvocationTargetException failed) {
            throw failed.getTargetException();
        }
    }

    private DefaultEntityStore storeFor(@Nullable Object argument) {
        List<DefaultEntityStore> known = stores;
        return argument instanceof Row row
                ? known.stream()
                        .filter(store -> store.domain().has(row.model()))
                        .findFirst()
                        .orElse(known.get(0))
                : known.get(0);
    }
}
