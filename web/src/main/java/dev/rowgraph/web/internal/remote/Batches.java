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

/** Sends the operations of a write as one batch, which the server runs in one transaction. */
record Batches(Server server, ServerDomain described) {
    /**
     * Returns what the reader makes of each operation's answer.
     *
     * @param size how many items that must be
     */
    <T> List<List<T>> run(
            List<BatchOperation> operations,
            BiFunction<Answers, BatchOperation, List<T>> reader,
            ToIntFunction<BatchOperation> size) {
        if (operations.isEmpty()) {
            return List.of();
        }
        byte[] body = Server.bytes(JsonBody.of(Map.of(
                "operations", operations.stream().map(BatchOperation::json).toList())));
        // A server that stops reading may close the connection, and then nobody would know that nothing was stored.
        requireWithin(described.limits(), Limit.MAX_BODY_SIZE, body.length, "The size of the write");
        String answer;
        try {
            answer = server.batch(body);
        } catch (ReceivedProblem problem) {
            throw translate(problem, operations);
        }
        try {
            List<List<T>> results = Answers.results(
                    answer, operations.size(), (result, index) -> reader.apply(result, operations.get(index)));
            if (!results.stream()
                    .map(List::size)
                    .toList()
                    .equals(operations.stream().map(size::applyAsInt).toList())) {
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

    private DataAccessException translate(ReceivedProblem problem, List<BatchOperation> operations) {
        int index = problem.member("operation").asInt(-1);
        BatchOperation operation = index >= 0 && index < operations.size() ? operations.get(index) : null;
        if (operation != null && problem.is(ErrorCode.NOT_FOUND) && operation.whenMissing() != null) {
            return operation.whenMissing().get();
        } else if (operation != null && problem.is(ErrorCode.METHOD_NOT_ALLOWED)) {
            return new InvalidDataAccessApiUsageException(Escapes.percentDecode(
                            operation.path().split("[/?]", -1)[1]) + " is read-only, so its rows cannot be written");
        } else if (operation != null && problem.is(ErrorCode.INVALID)) {
            Map<String, Outgoing> rows = new HashMap<>();
            for (int i = 0; i < operation.objects().size(); i++) {
                operation
                        .objects()
                        .get(i)
                        .index("/operations/" + index + "/body" + (operation.isInsert() ? "/" + i : ""), rows);
            }
            return new ValidationException(problem.violations(rows::get));
        }
        return problem.translate(described.domain());
    }
}
