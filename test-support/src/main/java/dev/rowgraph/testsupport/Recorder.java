package dev.rowgraph.testsupport;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** Notes the statements and rows that pass through a data source. */
final class Recorder {
    private record Tape(Queue<String> statements, AtomicLong rows) {}

    private final List<Tape> running = new CopyOnWriteArrayList<>();

    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

    <T> T listening(Consumer<String> listener, Supplier<T> action) {
        listeners.add(listener);
        try {
            return action.get();
        } finally {
            listeners.remove(listener);
        }
    }

    Recording record(Runnable action) {
        Tape tape = new Tape(new java.util.concurrent.ConcurrentLinkedQueue<>(), new AtomicLong());
        running.add(tape);
        try {
            action.run();
        } finally {
            running.remove(tape);
        }
        return new Recording(List.copyOf(tape.statements()), tape.rows().get());
    }

    DataSource watch(DataSource target) {
        return (DataSource) watch(DataSource.class, target, "");
    }

    private Object watch(Class<?> type, Object target, String sql) {
        return Proxy.newProxyInstance(
                Recorder.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (method.getName().equals("equals")) {
                        return proxy == arguments[0];
                    }
                    try {
                        return call(target, method, arguments, sql);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private Object call(Object target, Method method, Object[] arguments, String prepared)
            throws ReflectiveOperationException, java.sql.SQLException {
        String sql = arguments != null && arguments[0] instanceof String given ? given : prepared;
        if (method.getName().startsWith("execute")) {
            running.forEach(tape -> tape.statements().add(sql));
            listeners.forEach(listener -> listener.accept(sql));
        }
        Object result = method.invoke(target, arguments);
        if (method.getName().equals("next") && Boolean.TRUE.equals(result)) {
            running.forEach(tape -> tape.rows().incrementAndGet());
        }
        // A page that comes as one array of rows counts as those rows.
        if (result instanceof java.sql.Array array
                && !running.isEmpty()
                && array.getBaseTypeName().startsWith("ROW")) {
            long more = Math.max(0, ((Object[]) array.getArray()).length - 1);
            running.forEach(tape -> tape.rows().addAndGet(more));
        }
        Class<?> type = method.getReturnType();
        boolean watched = type == Connection.class
                || Statement.class.isAssignableFrom(type)
                || (type == ResultSet.class && !running.isEmpty());
        return watched && result != null ? watch(type, result, sql) : result;
    }
}
