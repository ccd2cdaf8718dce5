package dev.rowgraph.benchmarks.peers.jdbc;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.benchmarks.data.Rows.Album;
import dev.rowgraph.benchmarks.data.Rows.Artist;
import dev.rowgraph.benchmarks.data.Rows.Device;
import dev.rowgraph.benchmarks.data.Rows.Line;
import dev.rowgraph.benchmarks.data.Rows.LineAlbum;
import dev.rowgraph.benchmarks.data.Rows.LineArtist;
import dev.rowgraph.benchmarks.data.Rows.LineTrack;
import dev.rowgraph.benchmarks.data.Rows.Reading;
import dev.rowgraph.benchmarks.data.Rows.Track;
import dev.rowgraph.benchmarks.peers.Workload;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;

/** The read workloads in plain JDBC. */
public final class Reads {
    private static final String BY_KEY = "select " + Queries.TRACK + " from track t where t.track_id = ?";
    private static final String FLAT = "select " + Queries.TRACK + " from track t order by t.track_id";
    private static final String LINES = """
            select %s, l.invoice_line_id, l.invoice_id, l.unit_price, l.quantity, al.title, ar.artist_id, ar.name
            from invoice_line l left join track t on t.track_id = l.track_id left join album al on al.album_id = t.album_id
            left join artist ar on ar.artist_id = al.artist_id order by l.invoice_line_id limit %d""".formatted(Queries.TRACK, Workload.LINES);

    private final boolean pagesAreArrays;
    private final String albums;
    private final String tracks;
    private final String pagedAlbums;
    private final String pagedTracks;
    private final String readings;

    Reads(Queries queries) {
        pagesAreArrays = !queries.postgres();
        albums = queries.albums();
        tracks = queries.tracks();
        pagedAlbums = queries.pagedAlbums();
        pagedTracks = queries.pagedTracks();
        readings = queries.latestReadings();
    }

    Track byKey(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(BY_KEY)) {
            statement.setInt(1, Workload.TRACK_KEY);
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                return track(row);
            }
        }
    }

    List<Track> flat(Connection connection) throws SQLException {
        List<Track> all = new ArrayList<>();
        query(connection, FLAT, null, row -> all.add(track(row)));
        return all;
    }

    List<Line> lines(Connection connection) throws SQLException {
        List<Line> lines = new ArrayList<>();
        query(connection, LINES, null, row -> {
            LineAlbum album =
                    new LineAlbum(row.getInt(3), row.getString(14), new LineArtist(row.getInt(15), row.getString(16)));
            LineTrack track = new LineTrack(
                    row.getInt(1),
                    row.getString(2),
                    row.getInt(4),
                    nullable(row, 5),
                    row.getString(6),
                    row.getInt(7),
                    nullable(row, 8),
                    row.getBigDecimal(9),
                    album);
            lines.add(new Line(row.getInt(10), row.getInt(11), row.getBigDecimal(12), row.getInt(13), track));
        });
        return lines;
    }

    List<Artist> tree(Connection connection) throws SQLException {
        return artists(connection, albums, tracks, false);
    }

    List<Artist> pagedTree(Connection connection) throws SQLException {
        return artists(connection, pagedAlbums, pagedTracks, pagesAreArrays);
    }

    private static List<Artist> artists(Connection connection, String albumSql, String trackSql, boolean arrays)
            throws SQLException {
        Map<Integer, Artist> artists = new LinkedHashMap<>();
        query(connection, Queries.ARTISTS, null, row -> {
            Artist artist = new Artist(row.getInt(1), row.getString(2), new ArrayList<>());
            artists.put(artist.artistId(), artist);
        });
        Map<Integer, Album> albums = new LinkedHashMap<>();
        query(connection, albumSql, artists.keySet(), unpacking(arrays, row -> {
            Album album = new Album(row.getInt(1), row.getString(2), new ArrayList<>());
            albums.put(album.albumId(), album);
            requireNonNull(artists.get(row.getInt(3))).albums().add(album);
        }));
        query(connection, trackSql, albums.keySet(), unpacking(arrays, row -> {
            Track track = track(row);
            requireNonNull(albums.get(track.albumId())).tracks().add(track);
        }));
        return new ArrayList<>(artists.values());
    }

    List<Device> devices(Connection connection) throws SQLException {
        Map<Integer, Device> devices = new LinkedHashMap<>();
        query(connection, "select device_id, name from device order by device_id", null, row -> {
            Device device = new Device(row.getInt(1), row.getString(2), new ArrayList<>());
            devices.put(device.deviceId(), device);
        });
        query(connection, readings, devices.keySet(), unpacking(pagesAreArrays, row -> {
            Reading reading = new Reading(row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4));
            requireNonNull(devices.get(reading.deviceId())).readings().add(reading);
        }));
        return new ArrayList<>(devices.values());
    }

    /** Reads the columns of {@link Queries#TRACK}. */
    public static Track track(ResultSet row) throws SQLException {
        return new Track(
                row.getInt(1),
                row.getString(2),
                nullable(row, 3),
                row.getInt(4),
                nullable(row, 5),
                row.getString(6),
                row.getInt(7),
                nullable(row, 8),
                row.getBigDecimal(9));
    }

    private static @Nullable Integer nullable(ResultSet row, int column) throws SQLException {
        int value = row.getInt(column);
        return row.wasNull() ? null : value;
    }

    private static RowCallbackHandler unpacking(boolean arrays, RowCallbackHandler handler) {
        return !arrays
                ? handler
                : row -> {
                    for (Object element : (Object[]) row.getArray(1).getArray()) {
                        ResultSet member = (ResultSet) element;
                        member.next();
                        handler.processRow(member);
                    }
                };
    }

    private static void query(
            Connection connection, String sql, @Nullable Set<Integer> keys, RowCallbackHandler handler)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            if (keys != null) {
                statement.setArray(1, connection.createArrayOf("integer", keys.toArray(Integer[]::new)));
            }
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    handler.processRow(rows);
                }
            }
        }
    }
}
