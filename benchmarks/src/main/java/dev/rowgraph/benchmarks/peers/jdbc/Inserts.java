package dev.rowgraph.benchmarks.peers.jdbc;

import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.data.Rows.Album;
import dev.rowgraph.benchmarks.data.Rows.Artist;
import dev.rowgraph.benchmarks.data.Rows.Track;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The insert workloads in plain JDBC: an array for each column on PostgreSQL, and a batch on H2. */
public final class Inserts {
    private enum Type {
        INT4(new Integer[0]),
        VARCHAR(new String[0]),
        NUMERIC(new BigDecimal[0]);

        @SuppressWarnings("ImmutableEnumChecker")
        final Object[] empty;

        Type(Object[] empty) {
            this.empty = empty;
        }
    }

    private record Target(String key, List<Type> types, String fromArrays, String batch) {
        static Target of(String table, String columns, Type... types) {
            String insert = "insert into " + table + " (" + columns + ") ";
            String marks = List.of(types).stream().map(type -> "?").collect(Collectors.joining(", ", "(", ")"));
            return new Target(
                    table + "_id",
                    List.of(types),
                    insert + "select * from unnest" + marks + " returning " + table + "_id",
                    insert + "values " + marks);
        }
    }

    private static final Target ARTIST = Target.of("artist", "name", Type.VARCHAR);
    private static final Target ALBUM = Target.of("album", "title, artist_id", Type.VARCHAR, Type.INT4);
    private static final Target TRACK = Target.of(
            "track",
            "name, album_id, media_type_id, genre_id, composer, milliseconds, bytes, unit_price",
            Type.VARCHAR,
            Type.INT4,
            Type.INT4,
            Type.INT4,
            Type.VARCHAR,
            Type.INT4,
            Type.INT4,
            Type.NUMERIC);

    /** The generated keys of a graph, in the order of its rows. */
    public record Keys(int artist, List<Integer> albums, List<Integer> tracks) {}

    private final boolean postgres;

    public Inserts(boolean postgres) {
        this.postgres = postgres;
    }

    String how() {
        return postgres ? "unnest" : "batch";
    }

    public Keys artist(Connection connection, Artist artist) throws SQLException {
        int artistKey = insert(connection, ARTIST, List.<Object[]>of(new Object[] {artist.name()}))
                .get(0);
        List<Integer> albumKeys = insert(
                connection,
                ALBUM,
                artist.albums().stream()
                        .map(album -> new Object[] {album.title(), artistKey})
                        .toList());
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (int i = 0; i < albumKeys.size(); i++) {
            Album album = artist.albums().get(i);
            for (Track track : album.tracks()) {
                @Nullable Object[] values = Music.values(track);
                values[1] = albumKeys.get(i);
                rows.add(values);
            }
        }
        return new Keys(artistKey, albumKeys, insert(connection, TRACK, rows));
    }

    List<Integer> tracks(Connection connection, List<Track> tracks) throws SQLException {
        return insert(connection, TRACK, tracks.stream().map(Music::values).toList());
    }

    private List<Integer> insert(Connection connection, Target target, List<@Nullable Object[]> rows)
            throws SQLException {
        return postgres ? fromArrays(connection, target, rows) : batch(connection, target, rows);
    }

    private static List<Integer> fromArrays(Connection connection, Target target, List<@Nullable Object[]> rows)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(target.fromArrays())) {
            for (int column = 0; column < target.types().size(); column++) {
                Type type = target.types().get(column);
                @Nullable Object[] values = java.util.Arrays.copyOf(type.empty, rows.size());
                for (int row = 0; row < values.length; row++) {
                    values[row] = rows.get(row)[column];
                }
                statement.setArray(column + 1, connection.createArrayOf(type.name(), values));
            }
            return keys(statement.executeQuery());
        }
    }

    private static List<Integer> batch(Connection connection, Target target, List<@Nullable Object[]> rows)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(target.batch(), new String[] {target.key()})) {
            for (@Nullable Object[] row : rows) {
                for (int column = 0; column < row.length; column++) {
                    statement.setObject(column + 1, row[column]);
                }
                statement.addBatch();
            }
            statement.executeBatch();
            return keys(statement.getGeneratedKeys());
        }
    }

    private static List<Integer> keys(ResultSet result) throws SQLException {
        try (result) {
            List<Integer> keys = new ArrayList<>();
            while (result.next()) {
                keys.add(result.getInt(1));
            }
            return keys;
        }
    }
}
