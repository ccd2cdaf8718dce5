package dev.rowgraph.benchmarks.peers;

import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.testsupport.Database;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks, before anything is timed, that a way does the whole workload. */
public final class Verifier {
    private static final String STORED = """
            select t.track_id, t.name, %s, t.media_type_id, t.genre_id, t.composer, t.milliseconds, t.bytes, t.unit_price
            from track t join album al on al.album_id = t.album_id join artist ar on ar.artist_id = al.artist_id
            where t.track_id > ?""";

    private final Database database;
    private final Workload workload;
    private final List<?> expected;

    /** @param reference the way whose result a read must equal */
    public Verifier(Database database, Workload workload, Way reference) {
        this.database = database;
        this.workload = workload;
        expected = workload.writes() ? sent() : outcome(reference);
    }

    public void verify(String entry, Way way) {
        List<?> actual = outcome(way);
        if (actual.isEmpty() || !actual.equals(expected)) {
            throw new IllegalStateException(entry + " (" + way.how() + ") gives other data for " + workload.id());
        }
    }

    private List<?> outcome(Way way) {
        Object result = way.call().get();
        if (!workload.writes()) {
            return Contents.of(result, workload.shape());
        }
        Map<Object, List<@Nullable Object>> stored = stored();
        Music.reset(database);
        List<?> keys = trackKeys(result);
        return keys.size() == stored.size() ? keys.stream().map(stored::get).toList() : List.of();
    }

    private List<?> trackKeys(Object result) {
        if (result instanceof List<?> list && list.get(0) instanceof Integer) {
            return list;
        }
        List<Rows.Track> tracks = workload == Workload.INSERT_MANY
                ? Contents.of(result, Rows.Track.class)
                : Contents.of(result, Rows.Artist.class).get(0).albums().stream()
                        .flatMap(album -> album.tracks().stream())
                        .toList();
        return tracks.stream().map(Rows.Track::trackId).toList();
    }

    /** The new tracks by key. Those of a graph have the names of their parents in place of the album's key. */
    private Map<Object, List<@Nullable Object>> stored() {
        Map<Object, List<@Nullable Object>> tracks = new HashMap<>();
        String album = workload == Workload.INSERT_MANY ? "t.album_id" : "ar.name || al.title";
        for (Map<String, @Nullable Object> row : database.jdbc().queryForList(STORED.formatted(album), Music.TRACKS)) {
            List<@Nullable Object> values = new ArrayList<>(row.values());
            tracks.put(values.remove(0), values);
        }
        return tracks;
    }

    private List<?> sent() {
        if (workload == Workload.INSERT_MANY) {
            return Workload.NEW_TRACKS.stream()
                    .map(track -> Arrays.asList(Music.values(track)))
                    .toList();
        }
        List<List<@Nullable Object>> tracks = new ArrayList<>();
        for (Rows.Album album : Workload.NEW_ARTIST.albums()) {
            for (Rows.Track track : album.tracks()) {
                List<@Nullable Object> values = Arrays.asList(Music.values(track));
                values.set(1, Workload.NEW_ARTIST.name() + album.title());
                tracks.add(values);
            }
        }
        return tracks;
    }
}
