package dev.rowgraph.web.internal.csv;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is wrong with a file, by line and column. */
final class Mistakes {

    private static final int MOST = 100;
    private static final int IN_DETAIL = 3;

    private final List<Map<String, Object>> errors = new ArrayList<>();
    private ErrorCode code = ErrorCode.INVALID;
    private Map<String, Object> members = Map.of();

    /** The answer to a mistake that makes the rest of the file unreadable. */
    static Problem only(long line, @Nullable String column, String code, String detail) {
        Mistakes mistakes = new Mistakes();
        mistakes.add(line, column, code, detail);
        return mistakes.toProblem();
    }

    /**
     * @param column the header as the file has it; null where the whole line is concerned
     * @param detail continues a sentence that starts with the place
     */
    Map<String, Object> add(long line, @Nullable String column, String code, String detail) {
        if (errors.size() == MOST) {
            throw toProblem();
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

    /** A refusal by the database, whose code becomes the answer's if it is the first mistake. */
    void add(long line, @Nullable String column, Problem refusal) {
        if (errors.isEmpty()) {
            code = refusal.code();
            members = refusal.members();
        }
        add(line, column, refusal.code().code(), "is refused: " + refusal.getMessage());
    }

    boolean isEmpty() {
        return errors.isEmpty();
    }

    void throwIfAny() {
        if (!errors.isEmpty()) {
            throw toProblem();
        }
    }

    Problem toProblem() {
        errors.sort(Comparator.comparing(error -> (Long) requireNonNull(error.get("line"))));
        String first = errors.stream().limit(IN_DETAIL).map(Mistakes::sentence).collect(Collectors.joining(" "));
        String rest = errors.size() <= IN_DETAIL
                ? ""
                : errors.size() == MOST
                        ? " The first " + MOST + " errors are listed."
                        : " And " + (errors.size() - IN_DETAIL) + " more.";
        Problem problem = code.problem(first + rest + " Nothing was stored.");
        members.forEach(problem::with);
        return problem.with("errors", errors);
    }

    private static String sentence(Map<String, Object> error) {
        String text = "Line " + error.get("line")
                + (error.get("column") instanceof String column ? ", column " + Problem.quote(column) + "," : "") + " "
                + error.get("detail");
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }
}
