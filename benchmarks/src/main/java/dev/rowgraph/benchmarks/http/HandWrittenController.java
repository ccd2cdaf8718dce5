package dev.rowgraph.benchmarks.http;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.benchmarks.data.Rows.Album;
import dev.rowgraph.benchmarks.data.Rows.Artist;
import dev.rowgraph.benchmarks.data.Rows.Track;
import dev.rowgraph.benchmarks.peers.jdbc.Inserts;
import dev.rowgraph.benchmarks.peers.jdbc.Queries;
import dev.rowgraph.benchmarks.peers.jdbc.Reads;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The baseline's SQL behind a controller. It validates nothing, and does not say whether a page has more. */
@RestController
@RequestMapping("/controller")
class HandWrittenController {
    private static final String TRACKS = "select " + Queries.TRACK + " from track t order by t.track_id limit ?";
    private static final String PAGED_ALBUMS = new Queries(true).pagedAlbums();
    private static final String PAGED_TRACKS = new Queries(true).pagedTracks();

    private final DataSource source;
    private final JdbcClient jdbc;
    private final Inserts inserts = new Inserts(true);

    HandWrittenController(DataSource source) {
        this.source = source;
        jdbc = JdbcClient.create(source);
    }

    @GetMapping("/tracks")
    List<Track> tracks(@RequestParam int limit) {
        return jdbc.sql(TRACKS)
                .param(limit)
                .query((row, index) -> Reads.track(row))
                .list();
    }

    @GetMapping("/artists")
    Collection<Artist> artists() {
        Map<Integer, Artist> artists = new LinkedHashMap<>();
        jdbc.sql(Queries.ARTISTS).query(row -> {
            artists.put(row.getInt(1), new Artist(row.getInt(1), row.getString(2), new ArrayList<>()));
        });
        Map<Integer, Album> albums = new LinkedHashMap<>();
        jdbc.sql(PAGED_ALBUMS).param(artists.keySet().toArray(Integer[]::new)).query(row -> {
            Album album = new Album(row.getInt(1), row.getString(2), new ArrayList<>());
            albums.put(album.albumId(), album);
            requireNonNull(artists.get(row.getInt(3))).albums().add(album);
        });
        jdbc.sql(PAGED_TRACKS).param(albums.keySet().toArray(Integer[]::new)).query(row -> {
            Track track = Reads.track(row);
            requireNonNull(albums.get(track.albumId())).tracks().add(track);
        });
        return artists.values();
    }

    @PostMapping("/artists")
    Artist insert(@RequestBody Artist artist) throws SQLException {
        Inserts.Keys keys;
        try (Connection connection = source.getConnection()) {
            connection.setAutoCommit(false);
            keys = inserts.artist(connection, artist);
            connection.commit();
        }
        Iterator<Integer> albumKeys = keys.albums().iterator();
        Iterator<Integer> trackKeys = keys.tracks().iterator();
        List<Album> albums = new ArrayList<>();
        for (Album album : artist.albums()) {
            Integer albumKey = albumKeys.next();
            albums.add(new Album(
                    albumKey,
                    album.title(),
                    album.tracks().stream()
                            .map(track -> new Track(
                                    trackKeys.next(),
                                    track.name(),
                                    albumKey,
                                    track.mediaTypeId(),
                                    track.genreId(),
                                    track.composer(),
                                    track.milliseconds(),
                                    track.bytes(),
                                    track.unitPrice()))
                            .toList()));
        }
        return new Artist(keys.artist(), artist.name(), albums);
    }
}
