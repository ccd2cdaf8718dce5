package dev.rowgraph.internal.jdbc;

import static org.springframework.transaction.support.TransactionSynchronizationUtils.unwrapResourceIfNecessary;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.ResourceHolderSupport;
import org.springframework.transaction.support.ResourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The sessions, such as JPA's entity managers, that Spring binds to a thread under their factory. Core does not depend
 * on spring-orm, so it calls two public getters of that module by name.
 */
final class OrmSessions {
    private static final List<String> ORM_PACKAGES = List.of("org.hibernate.", "org.eclipse.persistence.");

    private OrmSessions() {}

    /** Null for a manager of plain JDBC or of JTA. */
    static @Nullable Object factoryOf(PlatformTransactionManager manager) {
        return manager instanceof ResourceTransactionManager local
                        && !(local.getResourceFactory() instanceof DataSource)
                ? local.getResourceFactory()
                : null;
    }

    /** Whether this is the data source, or a manager or a session factory that works on it. */
    static boolean uses(Object owner, DataSource dataSource) {
        Method getter = ClassUtils.getMethodIfAvailable(owner.getClass(), "getDataSource");
        Object used = owner instanceof DataSource || getter == null ? owner : call(getter, owner);
        Object target = used instanceof TransactionAwareDataSourceProxy proxy ? proxy.getTargetDataSource() : used;
        return target != null && unwrapResourceIfNecessary(target).equals(unwrapResourceIfNecessary(dataSource));
    }

    /** The factories that have a session on this thread and data source. */
    static List<Object> boundFactories(DataSource dataSource) {
        return TransactionSynchronizationManager.getResourceMap().keySet().stream()
                .filter(key -> !(key instanceof DataSource) && uses(key, dataSource))
                .toList();
    }

    /** A holder of the same session that knows of no transaction; null for an unknown kind of holder. */
    static @Nullable Object withoutTransaction(Object holder) {
        Method getter = ClassUtils.getMethodIfAvailable(holder.getClass(), "getEntityManager");
        if (getter == null) {
            return null;
        }
        Constructor<?> constructor = ClassUtils.getConstructorIfAvailable(holder.getClass(), getter.getReturnType());
        return constructor == null ? null : BeanUtils.instantiateClass(constructor, call(getter, holder));
    }

    /** Whether the manager has a session on this thread that is in no transaction, as "open in view" leaves one. */
    static boolean isIdle(Object factory) {
        return TransactionSynchronizationManager.getResource(factory) instanceof ResourceHolderSupport session
                && !session.isSynchronizedWithTransaction();
    }

    /** What sends the pending changes of the current transaction's session; null if there is nothing to send. */
    static @Nullable Runnable flusher(PlatformTransactionManager manager) {
        Object factory = factoryOf(manager);
        if (factory == null
                || !TransactionSynchronizationManager.hasResource(factory)
                || TransactionSynchronizationManager.isCurrentTransactionReadOnly()
                || isCalledByOrm()) {
            return null;
        }
        TransactionTemplate joining = new TransactionTemplate(manager);
        joining.setPropagationBehavior(TransactionDefinition.PROPAGATION_SUPPORTS);
        return () -> joining.executeWithoutResult(status -> {
            if (!status.isRollbackOnly()) {
                status.flush();
            }
        });
    }

    /** A callback such as {@code @PreUpdate} runs inside a flush, and another flush would call it again without end. */
    private static boolean isCalledByOrm() {
        return StackWalker.getInstance()
                .walk(frames ->
                        frames.anyMatch(frame -> ORM_PACKAGES.stream().anyMatch(frame.getClassName()::startsWith)));
    }

    private static @Nullable Object call(Method getter, Object owner) {
        ReflectionUtils.makeAccessible(getter);
        return ReflectionUtils.invokeMethod(getter, owner);
    }
}
