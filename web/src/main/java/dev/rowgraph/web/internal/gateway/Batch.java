package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.jdbc.RetryableException;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Several writes in one transaction. The first failure undoes all of them, and names its operation.
 *
 * @param operations each parses and runs one when its turn comes, since it may refer to rows that earlier ones wrote
 */
public record Batch<T>(List<Supplier<T>> operations) implements ApiOperation<List<T>> {
    /** A batch of more operations counts as long work. */
    private static final int FEW = 100;

    @Override
    public Supplier<List<T>> prepare(Caller caller) {
        if (operations.size() > FEW) {
            caller.allowance().beginLongWork();
        }
        return () -> {
            List<T> results = new ArrayList<>();
            long rowsBefore = caller.view.rowsRead();
            for (Supplier<T> operation : operations) {
                int index = results.size();
                try {
                    results.add(caller.step(operation));
                    long rows = caller.view.rowsRead() - rowsBefore;
                    caller.limits().check(Limit.MAX_ROWS, rows, "The number of rows that the batch reads");
                } catch (RetryableException deadlock) {
                    throw deadlock;
                } catch (RuntimeException failure) {
                    ApiException known =
                            new ErrorTranslator(caller, "/operations/" + index + "/body").translate(failure);
                    throw known == null ? failure : known.with("operation", index);
                }
            }
            return results;
        };
    }

    @Override
    public boolean needsTransaction() {
        return true;
    }
}
