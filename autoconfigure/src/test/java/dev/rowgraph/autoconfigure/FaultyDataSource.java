package dev.rowgraph.autoconfigure;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Counts the connections that are out, and fails once when it is told to. */
final class FaultyDataSource extends DelegatingDataSource {
    private final AtomicInteger lent = new AtomicInteger();
    private final AtomicInteger mostAtOnce = new AtomicInteger();
    private final AtomicBoolean losesAnswer = new AtomicBoolean();
    private final AtomicBoolean refuses = new AtomicBoolean();

    FaultyDataSource(DataSource target) {
        super(target);
    }

    /** The most connections that were out together since the last call. */
    int takeMostAtOnce() {
        return mostAtOnce.getAndSet(0);
    }

    void loseTheNextCommitsAnswer() {
        losesAnswer.set(true);
    }

    void refuseTheNextConnection() {
        refuses.set(true);
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (refuses.getAndSet(false)) {
            throw new SQLTransientConnectionException("No connection is free", "08001");
        }
        ProxyFactory watched = new ProxyFactory(super.getConnection());
        mostAtOnce.accumulateAndGet(lent.incrementAndGet(), Math::max);
        watched.setInterfaces(Connection.class);
        watched.addAdvice((MethodInterceptor) call -> {
            Object result = call.proceed();
            if (call.getMethod().getName().equals("close")) {
                lent.decrementAndGet();
            } else if (call.getMethod().getName().equals("commit") && losesAnswer.getAndSet(false)) {
                throw new SQLException("The connection was reset", "08006");
            }
            return result;
        });
        return (Connection) watched.getProxy();
    }
}
