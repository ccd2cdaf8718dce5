package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is wrong with a file, by line and column. */
final class FileViolations {

    private static final int MOST = 100;
    private static final int IN_DETAIL = 3;

    private final List<Map<String, Object>> errors = new ArrayList<>();
    private ErrorCode code = ErrorCode.INVALID;
    private Map<String, Object> members = Map.of();

    /** The failure for a violation that makes the rest of the file unreadable. */
    static ApiException only(long line, @Nullable String column, String code, String detail) {
        FileViolations violations = new FileViolations();
        violations.add(line, column, code, detail);
        return violations.toException();
    }

    /**
     * @param column the header as the file has it; null where the whole line is concerned
     * @param detail continues a sentence that starts with the place
     */
    Map<String, Object> add(long line, @Nullable String column, String code, String detail) {
        if (errors.size() == MOST) {
            throw toException();
        }
        Map<String, Object> error = new LinkedHashMap<>();
        error.put("line", line);
        if (column != null) {
            error.put("column", column);
        }
        error.put("detail", detail);
        error.put("code", code.contains(".") ? code : "rowgraph." + code);
        errors.add(error);
        return error;
    }

    /** Notes a place that can be read in two ways, and the parameter that says which is meant. */
    void ask(long line, @Nullable String column, String parameter, String detail) {
        add(line, column, "ambiguous", detail).put("parameter", parameter);
    }

    /** A failure in the database, whose code becomes the answer's if it is the first violation. */
    void add(long line, @Nullable String column, ApiException failure) {
        if (errors.isEmpty()) {
            code = failure.code();
            members = failure.members();
        }
        add(line, column, failure.code().code(), "is refused: " + failure.getMessage());
    }

    boolean isEmpty() {
        return errors.isEmpty();
    }

    void throwIfAny() {
        if (!errors.isEmpty()) {
            throw toException();
        }
    }

    ApiException toException() {
        errors.sort(Comparator.comparing(error -> (Long) requireNonNull(error.get("line"))));
        String first =
                errors.stream().limit(IN_DETAIL).map(FileViolations::sentence).collect(Collectors.joining(" "));
        String rest = errors.size() <= IN_DETAIL
                ? ""
                : errors.size() == MOST
                        ? " The first " + MOST + " errors are listed."
                        : " And " + (errors.size() - IN_DETAIL) + " more.";
        ApiException failure = code.exception(first + rest + " Nothing was stored.");
        members.forEach(failure::with);
        return failure.with("errors", errors);
    }

    private static String sentence(Map<String, Object> error) {
        String text = "Line " + error.get("line")
                + (error.get("column") instanceof String column ? ", column " + ApiException.quote(column) + "," : "")
                + " "
                + error.get("detail");
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }
}
