package dev.rowgraph.benchmarks.peers;

import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.data.Rows;
import java.util.List;
import java.util.Locale;

/** Every collection is in the order of its key, except a device's readings, of which the latest come first.
 * The peers bound a page's sort column by {@code >= 0}, which makes H2 take the fitting index; Rowgraph does so itself. */
public enum Workload {
    BY_KEY("one track by key", Rows.Track.class),
    FLAT("3,503 tracks", Rows.Track.class),
    TO_ONE("500 lines with three to-ones", Rows.Line.class),
    TREE("tree of 50 artists", Rows.Artist.class),
    PAGED_TREE("paged tree", Rows.Artist.class),
    SKEW("5 each of 20 × 50,000", Rows.Device.class),
    INSERT_GRAPH("insert a graph of 211 rows", Rows.Artist.class),
    INSERT_MANY("insert 10,000 tracks", Rows.Track.class);

    public static final int TRACK_KEY = 1234;
    public static final int LINES = 500;
    public static final int ARTISTS = 50;
    public static final int ALBUMS_OF_EACH = 2;
    public static final int TRACKS_OF_EACH = 3;
    public static final int READINGS_OF_EACH = 5;
    public static final Rows.Artist NEW_ARTIST = Music.newArtist(10, 20);
    public static final List<Rows.Track> NEW_TRACKS = Music.newTracks(10_000);

    private final String caption;
    private final Class<? extends Record> shape;

    Workload(String caption, Class<? extends Record> shape) {
        this.caption = caption;
        this.shape = shape;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String caption() {
        return caption;
    }

    Class<? extends Record> shape() {
        return shape;
    }

    boolean writes() {
        return this == INSERT_GRAPH || this == INSERT_MANY;
    }
}
