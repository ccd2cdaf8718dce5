package dev.rowgraph.benchmarks.peers.rowgraph;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Album;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Artist;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Track;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** Rowgraph's entities, with every setting at its default. */
public final class EntitiesEntry implements Entry {
    private final EntityStore store;

    public EntitiesEntry(DataSource source) {
        store = JdbcEntityStore.of(source);
    }

    @Override
    public List<Way> ways(Workload workload) {
        Supplier<?> call = switch (workload) {
            case BY_KEY -> () -> store.find(Track.TYPE, Workload.TRACK_KEY).orElseThrow();
            case FLAT -> () -> store.select(Select.from(Track.TYPE));
            case TO_ONE -> () -> store.select(Selects.lines());
            case TREE -> () -> store.select(Selects.tree());
            case PAGED_TREE -> () -> store.select(Selects.pagedTree());
            case SKEW -> () -> store.select(Selects.latestReadings());
            case INSERT_GRAPH -> () -> store.insert(artist(Workload.NEW_ARTIST));
            case INSERT_MANY -> () -> store.insertAll(tracks(Workload.NEW_TRACKS));
        };
        return List.of(Way.of("the store", call));
    }

    private Entity artist(Rows.Artist artist) {
        return store.domain()
                .entity(Artist.TYPE)
                .with(Artist.NAME, artist.name())
                .with(Artist.ALBUMS, artist.albums().stream().map(this::album).toList())
                .build();
    }

    private Entity album(Rows.Album album) {
        return store.domain()
                .entity(Album.TYPE)
                .with(Album.TITLE, album.title())
                .with(Album.TRACKS, tracks(album.tracks()))
                .build();
    }

    private List<Entity> tracks(List<Rows.Track> tracks) {
        return tracks.stream().map(this::track).toList();
    }

    private Entity track(Rows.Track track) {
        Entity.Builder builder = store.domain()
                .entity(Track.TYPE)
                .with(Track.NAME, track.name())
                .with(Track.MEDIA_TYPE_ID, track.mediaTypeId())
                .with(Track.GENRE_ID, track.genreId())
                .with(Track.COMPOSER, track.composer())
                .with(Track.MILLISECONDS, track.milliseconds())
                .with(Track.BYTES, track.bytes())
                .with(Track.UNIT_PRICE, track.unitPrice());
        return (track.albumId() == null ? builder : builder.with(Track.ALBUM_ID, track.albumId())).build();
    }
}
