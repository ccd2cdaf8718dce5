package dev.rowgraph.internal.jdbc;

import java.util.Collection;
import java.util.Comparator;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationNotAllowedException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.ResourceTransactionManager;

/** Chooses a store's transaction manager: the given one, or the application's for the data source, or a fallback. */
final class TransactionManagers {
    private final DataSource dataSource;
    private final @Nullable PlatformTransactionManager given;
    private final PlatformTransactionManager fallback;
    private volatile @Nullable ListableBeanFactory beans;
    private volatile @Nullable PlatformTransactionManager found;

    TransactionManagers(DataSource dataSource, @Nullable PlatformTransactionManager given) {
        this.dataSource = dataSource;
        this.given = given;
        fallback = new JdbcTransactionManager(dataSource);
    }

    /** The search waits for the first write, since a manager may depend on beans that depend on the store. */
    void searchIn(ListableBeanFactory application) {
        if (beans == null) {
            beans = application;
        }
    }

    PlatformTransactionManager current() {
        PlatformTransactionManager known = given != null ? given : found;
        ListableBeanFactory application = beans;
        return known != null ? known : application == null ? fallback : search(application);
    }

    boolean isFallback(PlatformTransactionManager manager) {
        return manager == fallback;
    }

    /** Gives up a manager that was found but does not share its connection. False if there is no other to try. */
    boolean giveUp(PlatformTransactionManager manager) {
        if (manager == given || manager == fallback) {
            return false;
        }
        found = fallback;
        return true;
    }

    private PlatformTransactionManager search(ListableBeanFactory application) {
        Class<PlatformTransactionManager> type = PlatformTransactionManager.class;
        try {
            // This passes over a manager that cannot be made yet, because it waits for the bean that is writing now.
            Collection<PlatformTransactionManager> ready = BeanFactoryUtils.beansOfTypeIncludingAncestors(
                            application, type)
                    .values();
            boolean complete =
                    ready.size() == BeanFactoryUtils.beanNamesForTypeIncludingAncestors(application, type).length;
            PlatformTransactionManager primary =
                    complete ? application.getBeanProvider(type).getIfUnique() : null;
            // An ORM's manager serves plain JDBC too, so it is the better of two.
            PlatformTransactionManager best = ready.stream()
                    .filter(this::managesDataSource)
                    .min(Comparator.comparing((PlatformTransactionManager manager) -> manager != primary)
                            .thenComparing(manager -> OrmSessions.factoryOf(manager) == null))
                    .orElse(fallback);
            if (complete) {
                found = best;
            }
            return best;
        } catch (BeanCreationNotAllowedException shuttingDown) {
            return fallback;
        }
    }

    private boolean managesDataSource(PlatformTransactionManager manager) {
        return manager instanceof ResourceTransactionManager local
                && (OrmSessions.uses(local, dataSource) || OrmSessions.uses(local.getResourceFactory(), dataSource));
    }
}
