package dev.rowgraph.internal.write;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.Row;
import java.util.ArrayList;
import java.util.List;

/** The entities of a write as they were before it. */
@Spi
public final class UndoLog implements Runnable {
    private static final Object[] NO_SLOTS = {};

    private final List<Row> rowsAndSnapshots = new ArrayList<>();

    void remember(Row row) {
        Row snapshot = new Row(row.model(), NO_SLOTS);
        snapshot.takeOver(row);
        rowsAndSnapshots.add(row);
        rowsAndSnapshots.add(snapshot);
    }

    /** Lets go of entities that nobody will use again, so that a long transaction does not keep them all. */
    public void forget() {
        rowsAndSnapshots.clear();
    }

    @Override
    public void run() {
        for (int i = 0; i < rowsAndSnapshots.size(); i += 2) {
            rowsAndSnapshots.get(i).takeOver(rowsAndSnapshots.get(i + 1));
        }
    }
}
