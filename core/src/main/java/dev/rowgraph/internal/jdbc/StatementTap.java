package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.Spi;
import java.util.ArrayList;
import java.util.List;

/** Lets a test see the statements that its own thread sends. */
@Spi
public final class StatementTap {
    private static final ThreadLocal<List<String>> SENT = new ThreadLocal<>();

    private StatementTap() {}

    static void note(String sql) {
        List<String> sent = SENT.get();
        if (sent != null) {
            sent.add(sql);
        }
    }

    /** The SQL that the work sends, in order. Calls may be nested. */
    public static List<String> during(Runnable work) {
        List<String> outer = SENT.get();
        List<String> sent = new ArrayList<>();
        SENT.set(sent);
        try {
            work.run();
            return List.copyOf(sent);
        } finally {
            if (outer == null) {
                SENT.remove();
            } else {
                outer.addAll(sent);
                SENT.set(outer);
            }
        }
    }
}
