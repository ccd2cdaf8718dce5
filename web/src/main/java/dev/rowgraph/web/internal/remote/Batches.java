package dev.rowgraph.web.internal.remote;

import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Escapes;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataRetrievalFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Sends the steps of a write as one batch, which the server runs in one transaction. */
record Batches(Server server, ServerDomain described) {
    /**
     * Returns what the reader makes of each step's answer.
     *
     * @param size how many items that must be
     */
    <T> List<List<T>> run(List<Step> steps, BiFunction<Answers, Step, List<T>> reader, ToIntFunction<Step> size) {
        if (steps.isEmpty()) {
            return List.of();
        }
        byte[] body = Server.bytes(
                JsonBody.of(Map.of("operations", steps.stream().map(Step::json).toList())));
        // A server that stops reading may close the connection, and then nobody would know that nothing was stored.
        requireWithin(described.limits(), Limit.MAX_BODY_SIZE, body.length, "The size of the write");
        String answer;
        try {
            answer = server.batch(body);
        } catch (Refusal refusal) {
            throw translate(refusal, steps);
        }
        try {
            List<List<T>> results =
                    Answers.results(answer, steps.size(), (result, index) -> reader.apply(result, steps.get(index)));
            if (!results.stream()
                    .map(List::size)
                    .toList()
                    .equals(steps.stream().map(size::applyAsInt).toList())) {
                throw new DataRetrievalFailureException("The server's answer does not fit the request.");
            }
            return results;
        } catch (DataRetrievalFailureException unreadable) {
            throw new UnknownOutcomeException(unreadable);
        }
    }

    static void requireWithin(Limits limits, Limit limit, long actual, String subject) {
        if (actual > limits.get(limit)) {
            throw new InvalidDataAccessApiUsageException(
                    limits.exceeded(limit, subject).getMessage());
        }
    }

    private DataAccessException translate(Refusal refusal, List<Step> steps) {
        int index = refusal.member("operation").asInt(-1);
        Step step = index >= 0 && index < steps.size() ? steps.get(index) : null;
        if (step != null && refusal.is(ErrorCode.NOT_FOUND) && step.whenMissing() != null) {
            return step.whenMissing().get();
        } else if (step != null && refusal.is(ErrorCode.METHOD_NOT_ALLOWED)) {
            return new InvalidDataAccessApiUsageException(Escapes.percentDecode(
                            step.path().split("[/?]", -1)[1]) + " is read-only, so its rows cannot be written");
        } else if (step != null && refusal.is(ErrorCode.INVALID)) {
            Map<String, Outgoing> rows = new HashMap<>();
            for (int i = 0; i < step.objects().size(); i++) {
                step.objects().get(i).index("/operations/" + index + "/body" + (step.isInsert() ? "/" + i : ""), rows);
            }
            return new ValidationException(refusal.violations(rows::get));
        }
        return refusal.translate(described.domain());
    }
}
