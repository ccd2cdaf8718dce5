package dev.rowgraph.benchmarks.peers.jdbc;

import dev.rowgraph.benchmarks.peers.Workload;

/** The SQL that is fastest on PostgreSQL, or on H2. Each collection takes its parents' keys as one array. */
public record Queries(boolean postgres) {
    public static final String TRACK =
            "t.track_id, t.name, t.album_id, t.media_type_id, t.genre_id, t.composer, t.milliseconds, t.bytes, t.unit_price";
    public static final String ARTISTS =
            "select artist_id, name from artist order by artist_id limit " + Workload.ARTISTS;

    private static final String ALBUM = "t.album_id, t.title, t.artist_id";
    private static final String READING = "t.reading_id, t.device_id, t.tick, t.amount";

    String albums() {
        return all(ALBUM, "album", "artist_id", "album_id");
    }

    String tracks() {
        return all(TRACK, "track", "album_id", "track_id");
    }

    /** On H2, the paged queries give a row for each parent, which holds an array of rows. */
    public String pagedAlbums() {
        return paged(ALBUM, "album", "artist_id", "album_id", "t.artist_id, t.album_id", Workload.ALBUMS_OF_EACH);
    }

    public String pagedTracks() {
        return paged(TRACK, "track", "album_id", "track_id", "t.album_id, t.track_id", Workload.TRACKS_OF_EACH);
    }

    public String latestReadings() {
        return paged(
                READING,
                "reading",
                "device_id",
                "tick",
                "t.device_id desc, t.tick desc, t.reading_id desc",
                Workload.READINGS_OF_EACH);
    }

    private String all(String columns, String table, String parent, String order) {
        return (postgres
                        ? "select %s from %s t where t.%s = any(?) order by t.%s"
                        : "select %s from unnest(cast(? as int array)) k(id) join %s t on t.%s = k.id order by t.%s")
                .formatted(columns, table, parent, order);
    }

    private String paged(String columns, String table, String parent, String sorted, String order, int limit) {
        // Without a bound on the sort column, H2 prefers the foreign key's own index and reads every member.
        String bound = postgres ? "" : " and t." + sorted + " >= 0";
        String page =
                " from %s t where t.%s = k.id%s order by %s limit %d".formatted(table, parent, bound, order, limit);
        return postgres
                ? "select p.* from unnest(?) k(id) cross join lateral (select " + columns + page + ") p"
                : "select array(select row(" + columns + ")" + page + ") from unnest(cast(? as int array)) k(id)";
    }
}
