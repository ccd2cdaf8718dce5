package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.Limit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;

/** Reads as many of the server's pages as it takes. */
record Pages(
        Server server, ServerDomain described, @Nullable Duration timeout, Map<String, Field> computed) {
    /** @param wanted the most rows to return, however few the server gives at once */
    Paged<Row> read(TypeModel type, Map<String, String> first, long wanted) {
        Map<String, String> parameters = new LinkedHashMap<>(first);
        long offset = Long.parseLong(first.getOrDefault("offset", "0"));
        long size = described.limits().get(Limit.MAX_LIMIT);
        List<Row> rows = new ArrayList<>();
        Long total = null;
        while (true) {
            size = Math.min(size, wanted - rows.size());
            parameters.put("limit", String.valueOf(size));
            Paged<Row> page;
            try {
                page = Answers.page(server.page(type, parameters, timeout), type, computed);
            } catch (ReceivedProblem problem) {
                if (size <= 1 || !problem.isTooLarge()) {
                    throw problem.translate(described.domain());
                }
                size /= 2;
                continue;
            }
            rows.addAll(page.items());
            total = page.total().isPresent() ? Long.valueOf(page.total().getAsLong()) : total;
            if (!page.hasMore() || rows.size() >= wanted) {
                return Paged.of(rows, 0, null, page.hasMore())
                        .withTotal(total)
                        .withNext(page.next().orElse(null));
            } else if (page.items().isEmpty()) {
                throw new DataRetrievalFailureException(
                        "The server says that " + type + " has more rows, but gives none.");
            }
            parameters.remove("count");
            parameters.put("offset", String.valueOf(page.next().isPresent() ? 0 : offset + rows.size()));
            page.next().ifPresent(cursor -> parameters.put("after", cursor));
        }
    }

    /** The rows that have one of these tuples in the fields, and match the filter among the parameters. */
    List<Row> matching(
            TypeModel type, List<Field> fields, List<@Nullable Object[]> tuples, Map<String, String> parameters) {
        String also = parameters.containsKey("filter") ? ";(" + parameters.get("filter") + ")" : "";
        List<Row> rows = new ArrayList<>();
        for (String some :
                Rsql.split(type, fields, tuples, described.limits(), filter -> filter.length() + also.length() + 2)) {
            Map<String, String> chunk = new LinkedHashMap<>(parameters);
            chunk.put("filter", also.isEmpty() ? some : "(" + some + ")" + also);
            rows.addAll(read(type, chunk, Long.MAX_VALUE).items());
        }
        return rows;
    }
}
