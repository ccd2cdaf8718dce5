package dev.rowgraph.benchmarks.peers.rowgraph;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Artist;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.InvoiceLine;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Track;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** Rowgraph with the baseline's own records, whose components say what to read. */
public final class RecordsEntry implements Entry {
    private final EntityStore store;

    public RecordsEntry(DataSource source) {
        store = JdbcEntityStore.of(source);
    }

    @Override
    public List<Way> ways(Workload workload) {
        Supplier<?> call = switch (workload) {
            case BY_KEY ->
                () -> store.find(store.domain().key(Track.TYPE, Workload.TRACK_KEY), Rows.Track.class)
                        .orElseThrow();
            case FLAT -> () -> store.select(Select.from(Track.TYPE), Rows.Track.class);
            case TO_ONE -> () -> store.select(Select.from(InvoiceLine.TYPE).limit(Workload.LINES), Rows.Line.class);
            case TREE -> () -> store.select(Select.from(Artist.TYPE).limit(Workload.ARTISTS), Rows.Artist.class);
            case PAGED_TREE -> () -> store.select(Selects.pagedTree(), Rows.Artist.class);
            case SKEW -> () -> store.select(Selects.latestReadings(), Rows.Device.class);
            case INSERT_GRAPH -> () -> store.insert(Artist.TYPE, Workload.NEW_ARTIST);
            case INSERT_MANY -> () -> store.insertAll(Track.TYPE, Workload.NEW_TRACKS);
        };
        return List.of(Way.of("the store", call));
    }
}
