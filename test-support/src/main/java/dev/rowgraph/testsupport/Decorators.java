package dev.rowgraph.testsupport;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;

/** Stands for a decorator that somebody wrote by hand: it passes the abstract methods on, and inherits the rest. */
public final class Decorators {
    private Decorators() {}

    /** @param calls is told the name of each method that is passed on */
    public static <T> T around(Class<T> type, T wrapped, Consumer<String> calls) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.isDefault()) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            } else if (method.getDeclaringClass() != Object.class) {
                calls.accept(method.getName());
            }
            try {
                return method.invoke(wrapped, arguments);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
