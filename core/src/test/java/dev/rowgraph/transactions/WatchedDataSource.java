package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Notes what a pool would hide or mend: connections that come back changed, and threads that hold two. */
final class WatchedDataSource extends DelegatingDataSource {
    private final Queue<String> complaints = new ConcurrentLinkedQueue<>();
    private final Set<Thread> holders = ConcurrentHashMap.newKeySet();
    private volatile Consumer<String> beforeStatement = sql -> {};

    WatchedDataSource(DataSource target) {
        super(target);
    }

    void beforeStatement(Consumer<String> action) {
        beforeStatement = action;
    }

    void assertAllCameBackUnchanged() {
        assertThat(complaints).isEmpty();
        assertThat(holders).as("threads that hold a connection").isEmpty();
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (holders.contains(Thread.currentThread())) {
            complaints.add("A thread asked for a second connection");
        }
        Loan loan = new Loan(super.getConnection());
        holders.add(Thread.currentThread());
        return (Connection)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Connection.class}, loan);
    }

    private final class Loan implements InvocationHandler {
        private final Connection connection;
        private final String stateAtFirst;
        private final List<Statement> statements = new ArrayList<>();
        private boolean inTransaction;

        Loan(Connection connection) throws SQLException {
            this.connection = connection;
            stateAtFirst = state();
        }

        /** Null for a connection that is broken, and that no pool would lend again. */
        private String state() {
            try (Statement statement = connection.createStatement()) {
                return "auto-commit %s, isolation %d, read-only %s, timeout %d"
                        .formatted(
                                connection.getAutoCommit(),
                                connection.getTransactionIsolation(),
                                connection.isReadOnly(),
                                statement.getQueryTimeout());
            } catch (SQLException broken) {
                return null;
            }
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            switch (method.getName()) {
                case "equals" -> {
                    return proxy == arguments[0];
                }
                case "prepareStatement" -> {
                    beforeStatement.accept((String) arguments[0]);
                    inTransaction = !connection.getAutoCommit();
                }
                case "commit", "rollback" -> inTransaction &= arguments != null;
                case "close" -> inspect();
                default -> {}
            }
            try {
                Object result = method.invoke(connection, arguments);
                if (result instanceof Statement statement) {
                    statements.add(statement);
                }
                return result;
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        }

        private void inspect() throws SQLException {
            holders.remove(Thread.currentThread());
            String state = state();
            if (state == null || stateAtFirst == null) {
                return;
            } else if (!state.equals(stateAtFirst) || inTransaction) {
                complaints.add("Lent with " + stateAtFirst + ", returned with " + state
                        + (inTransaction ? " in a transaction" : ""));
            }
            for (Statement statement : statements) {
                if (!statement.isClosed()) {
                    complaints.add("A statement was left open");
                }
            }
        }
    }
}
