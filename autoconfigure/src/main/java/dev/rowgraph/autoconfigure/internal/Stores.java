package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.internal.mapping.Wrappers;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ObjectProvider;

/**
 * Finds Rowgraph's own JDBC stores among the beans, also behind wrappers. Beans of the wider type are asked only when
 * they are needed, since making a lazy remote store would call its server.
 */
public record Stores(ObjectProvider<JdbcEntityStore> jdbc, ObjectProvider<EntityStore> any) {

    /** Each once, however many beans wrap it. */
    public List<DefaultEntityStore> all() {
        List<DefaultEntityStore> found = behind(jdbc);
        return found.isEmpty() ? behind(any) : found;
    }

    /** The only one, or the primary one. Null if the application has only stores of another kind. */
    public @Nullable DefaultEntityStore served() {
        List<DefaultEntityStore> all = all();
        if (all.size() == 1) {
            return all.get(0);
        } else if (all.isEmpty() && jdbc.stream().findAny().isEmpty()) {
            return null;
        }
        DefaultEntityStore primary = unwrap(jdbc.getIfUnique());
        primary = primary != null ? primary : unwrap(any.getIfUnique());
        if (primary == null) {
            throw new StartupException(
                    "The HTTP API needs one store that JdbcEntityStore.builder has made, and the application has several or none.",
                    all.isEmpty()
                            ? "Let your wrapper pass each call of domain() on to the store that it wraps, or exclude RowgraphRestAutoConfiguration."
                            : "Mark the store to serve with @Primary, or exclude RowgraphRestAutoConfiguration.");
        }
        return primary;
    }

    /** The bean by which the application's own code reaches this store. */
    public EntityStore outermost(DefaultEntityStore store) {
        EntityStore primary = any.getIfUnique();
        primary = unwrap(primary) == store ? primary : jdbc.getIfUnique();
        return primary != null && unwrap(primary) == store ? primary : store;
    }

    private static List<DefaultEntityStore> behind(ObjectProvider<?> beans) {
        Stream<?> all = beans.orderedStream();
        return all.map(Stores::unwrap).filter(Objects::nonNull).distinct().toList();
    }

    /** Null for anything that does not lead to a JDBC store. */
    public static @Nullable DefaultEntityStore unwrap(@Nullable Object bean) {
        if (!(bean instanceof EntityStore store)) {
            return null;
        }
        // A proxy's advice, such as a check of the caller's rights, is not meant for this question.
        Object target = AopProxyUtils.getSingletonTarget(bean);
        try {
            return target != null
                    ? unwrap(target)
                    : Wrappers.unwrap(store) instanceof DefaultEntityStore found ? found : null;
        } catch (RuntimeException outsideARequest) {
            LogFactory.getLog(Stores.class).debug("A store bean does not say what it wraps", outsideARequest);
            return null;
        }
    }
}
