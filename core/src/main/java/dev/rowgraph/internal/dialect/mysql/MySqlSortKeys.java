package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.type.SqlType;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps sorting and comparing in step. The server sorts by the first {@code max_sort_length} bytes of a value's sort key,
 * but compares whole values, so a cursor would skip rows. Each statement therefore raises that limit as far as its
 * sort needs, and a column that is too long for that is sorted and compared by a prefix.
 */
final class MySqlSortKeys {
    /** The most bytes in an index key. Prefixes are no shorter, so that an index can still give the order. */
    private static final int INDEX_BYTES = 3072;

    /** The most characters that those bytes hold in utf8mb3. */
    private static final int INDEX_CHARACTERS = 1024;

    /** The server wants room for 15 rows, and a row may have several long keys. */
    private static final int KEYS_IN_BUFFER = 64;

    private static final int ROWS_IN_BUFFER = 16;
    private static final long LARGEST_BUFFER = 1L << 30;

    private static final String NOTE_START = " /* sort key of ";
    private static final Pattern NOTE = Pattern.compile(Pattern.quote(NOTE_START) + "([0-9]{1,6}) bytes");
    private static final String SELECT = "select ";

    private final boolean mariaDbServer;
    private final long maxSortLength;
    private final long sortBufferSize;

    MySqlSortKeys(boolean mariaDbServer, long maxSortLength, long sortBufferSize) {
        this.mariaDbServer = mariaDbServer;
        this.maxSortLength = maxSortLength;
        this.sortBufferSize = sortBufferSize;
    }

    /** How many characters or bytes of a value decide its place; 0 if all do. */
    static int prefixLength(SqlType type) {
        boolean singleBytes =
                type.valueType() == ValueType.BINARY || type.collation().matches("(latin|ascii|cp12|cp8|koi8).*");
        int most = singleBytes ? INDEX_BYTES : INDEX_CHARACTERS;
        return isString(type) && (type.size() == 0 || type.size() > most) ? most : 0;
    }

    private static boolean isString(SqlType type) {
        return type.isPlainText()
                || type.is(SqlType.Trait.UNORDERED)
                || (type.valueType() == ValueType.BINARY && type.name().matches("|.*binary|.*blob"));
    }

    /** A comment for a sort term, which tells {@link #withLimits} what it needs; empty if the server's limit will do. */
    String note(SqlType type) {
        if (!isString(type)) {
            return "";
        }
        int prefix = prefixLength(type);
        // The key also holds the value's length.
        long bytes = (long) (prefix > 0 ? prefix : type.size()) * keyBytesPerCharacter(type) + Integer.BYTES;
        return bytes > maxSortLength ? NOTE_START + bytes + " bytes */" : "";
    }

    /** The Unicode algorithm gives a character up to eight weights of two bytes, on up to three levels. */
    private static int keyBytesPerCharacter(SqlType type) {
        String collation = type.collation();
        if (type.valueType() == ValueType.BINARY) {
            return 1;
        } else if (type.is(SqlType.Trait.UNORDERED) || collation.matches(".*_(bin|general_ci)|(?!utf|ucs).+")) {
            return 4;
        }
        return collation.matches(".*_(as_c[is]|cs|ks|w2)") ? 48 : 16;
    }

    /** The statement, with the limits that the notes in it ask for. They hold for this statement alone. */
    String withLimits(String sql) {
        if (!sql.contains(NOTE_START) || !sql.startsWith(SELECT)) {
            return sql;
        }
        long bytes = NOTE.matcher(sql)
                .results()
                .mapToLong(note -> Long.parseLong(note.group(1)))
                .reduce(maxSortLength, Math::max);
        String length = "max_sort_length=" + bytes;
        String buffer = "sort_buffer_size=" + Math.max(sortBufferSize, KEYS_IN_BUFFER * bytes);
        // In a comment that MariaDB runs, since MySQL's driver takes a statement that starts with set for no query.
        return mariaDbServer
                ? "/*M! set statement " + length + ", " + buffer + " for */ " + sql
                : SELECT + "/*+ set_var(" + length + ") set_var(" + buffer + ") */ " + sql.substring(SELECT.length());
    }

    /**
     * MySQL sorts json and geometry values along with their keys, and fails if they do not fit its buffer. It allocates
     * the buffer as it fills, so a high limit costs only what is used. Null on MariaDB, which does neither.
     */
    @Nullable
    String withRoomForRowsOf(long bytes, String sql) {
        int select = sql.indexOf(SELECT);
        if (mariaDbServer || select < 0) {
            return null;
        }
        String buffer =
                "sort_buffer_size=" + Math.max(sortBufferSize, Math.min(LARGEST_BUFFER, ROWS_IN_BUFFER * bytes));
        int end = select + SELECT.length();
        return sql.startsWith("/*+ set_var(", end)
                ? sql.replaceFirst("sort_buffer_size=[0-9]+", buffer)
                : sql.substring(0, end) + "/*+ set_var(" + buffer + ") */ " + sql.substring(end);
    }
}
