package dev.rowgraph.internal.monitor;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.sql.Parameter;
import dev.rowgraph.internal.sql.Sql;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Logs each statement at debug level, and a slow one as a warning. Values are users' data, so they need asking for. */
@Spi
public final class StatementLog {

    private static final Log LOG = LogFactory.getLog("dev.rowgraph.sql");
    private static final int LONGEST_SQL_IN_WARNING = 2000;
    private static final int LONGEST_VALUE = 100;
    private static final int MOST_VALUES = 100;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final long slowNanos;
    private final boolean withValues;

    /** @param slow zero for no warnings */
    public StatementLog(Duration slow, boolean withValues) {
        slowNanos = slow.isZero() ? Long.MAX_VALUE : slow.toNanos();
        this.withValues = withValues;
    }

    public void sending(String text, Sql sql) {
        if (LOG.isDebugEnabled()) {
            LOG.debug(oneLine(text) + values(sql));
        }
    }

    public void took(long nanos, Sql sql) {
        if (nanos >= slowNanos) {
            LOG.warn("A statement took " + TimeUnit.NANOSECONDS.toMillis(nanos) + " ms: "
                    + oneLine(cut(sql.text(), LONGEST_SQL_IN_WARNING)) + values(sql));
        }
    }

    private String values(Sql sql) {
        return withValues && !sql.parameters().isEmpty()
                ? " -- "
                        + describe(
                                sql.parameters().stream().map(Parameter::value).toList())
                : "";
    }

    private static String describe(@Nullable Object value) {
        if (value instanceof Object[] array) {
            return describe(Arrays.asList(array));
        } else if (value instanceof List<?> list) {
            return list.stream()
                    .limit(MOST_VALUES)
                    .map(StatementLog::describe)
                    .collect(Collectors.joining(", ", "[", list.size() > MOST_VALUES ? ", …]" : "]"));
        } else if (value instanceof byte[] bytes) {
            return bytes.length + " bytes";
        }
        String text = oneLine(cut(String.valueOf(value), LONGEST_VALUE));
        return value instanceof String ? "'" + text + "'" : text;
    }

    private static String cut(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    /** A line break could forge a log entry. */
    private static String oneLine(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
