package dev.rowgraph.benchmarks.peers.hibernate;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.benchmarks.data.Rows.Album;
import dev.rowgraph.benchmarks.data.Rows.Artist;
import dev.rowgraph.benchmarks.data.Rows.Device;
import dev.rowgraph.benchmarks.data.Rows.Reading;
import dev.rowgraph.benchmarks.data.Rows.Track;
import dev.rowgraph.benchmarks.peers.Workload;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.StatelessSession;

/** Hibernate cannot limit a fetched collection, so these are projections that are put together by hand. */
final class Pages {
    private static final String TRACK = """
            t.trackId as id, t.name as name, t.album.albumId as albumId, t.mediaTypeId as media, t.genreId as genre,
            t.composer as composer, t.milliseconds as ms, t.bytes as bytes, t.unitPrice as price""";
    private static final String SELECT = """
            select ar.id, ar.name, al.id, al.title, t.id, t.name, t.media, t.genre, t.composer, t.ms, t.bytes, t.price
            from (select a.artistId as id, a.name as name from Artist a order by a.artistId limit %d) ar
            """.formatted(Workload.ARTISTS);
    private static final String LATERAL =
            SELECT + """
            left join lateral (select b.albumId as id, b.title as title from Album b
              where b.artist.artistId = ar.id order by b.albumId limit %d) al
            left join lateral (select %s from Track t where t.album.albumId = al.id order by t.trackId limit %d) t
            order by ar.id, al.id, t.id""".formatted(Workload.ALBUMS_OF_EACH, TRACK, Workload.TRACKS_OF_EACH);
    private static final String NUMBERED_ALBUMS = """
            select n.id, n.title, n.parent from (select b.albumId as id, b.title as title, b.artist.artistId as parent,
              row_number() over (partition by b.artist.artistId order by b.albumId) as place
              from Album b where b.artist.artistId in :keys) n
            where n.place <= %d order by n.id""".formatted(Workload.ALBUMS_OF_EACH);
    private static final String NUMBERED_TRACKS = """
            select n.id, n.name, n.albumId, n.media, n.genre, n.composer, n.ms, n.bytes, n.price
            from (select %s, row_number() over (partition by t.album.albumId order by t.trackId) as place
              from Track t where t.album.albumId in :keys) n
            where n.place <= %d order by n.id""".formatted(TRACK, Workload.TRACKS_OF_EACH);
    private static final String LATEST = """
            select d.deviceId, d.name, p.id, p.tick, p.amount from Device d
            join lateral (select r.readingId as id, r.tick as tick, r.amount as amount from Reading r
              where r.deviceId = d.deviceId order by r.tick desc, r.readingId desc limit %d) p
            order by d.deviceId, p.tick desc, p.id desc""".formatted(Workload.READINGS_OF_EACH);

    private Pages() {}

    static List<Artist> tree(StatelessSession session, boolean lateral) {
        return lateral ? lateralTree(session) : numberedTree(session);
    }

    private static List<Artist> lateralTree(StatelessSession session) {
        Map<Integer, Artist> artists = new LinkedHashMap<>();
        Map<Integer, Album> albums = new LinkedHashMap<>();
        for (Object[] row : rows(session, LATERAL)) {
            Artist artist = artists.computeIfAbsent(
                    (Integer) row[0], key -> new Artist(key, (String) row[1], new ArrayList<>()));
            if (row[2] instanceof Integer albumKey) {
                Album album = albums.get(albumKey);
                if (album == null) {
                    album = new Album(albumKey, (String) row[3], new ArrayList<>());
                    albums.put(albumKey, album);
                    artist.albums().add(album);
                }
                if (row[4] instanceof Integer trackKey) {
                    album.tracks()
                            .add(new Track(
                                    trackKey,
                                    (String) row[5],
                                    albumKey,
                                    (Integer) row[6],
                                    (Integer) row[7],
                                    (String) row[8],
                                    (Integer) row[9],
                                    (Integer) row[10],
                                    (BigDecimal) row[11]));
                }
            }
        }
        return new ArrayList<>(artists.values());
    }

    private static List<Artist> numberedTree(StatelessSession session) {
        Map<Integer, Artist> artists = artists(session);
        Map<Integer, Album> albums = new LinkedHashMap<>();
        for (Object[] row : session.createSelectionQuery(NUMBERED_ALBUMS, Object[].class)
                .setParameterList("keys", artists.keySet())
                .list()) {
            Album album = new Album((Integer) row[0], (String) row[1], new ArrayList<>());
            albums.put(album.albumId(), album);
            requireNonNull(artists.get((Integer) row[2])).albums().add(album);
        }
        for (Track track : session.createSelectionQuery(NUMBERED_TRACKS, Track.class)
                .setParameterList("keys", albums.keySet())
                .list()) {
            requireNonNull(albums.get(track.albumId())).tracks().add(track);
        }
        return new ArrayList<>(artists.values());
    }

    static List<Artist> treeByParent(StatelessSession session) {
        var albums = session.createSelectionQuery(
                        "select albumId, title from Album where artist.artistId = :key and albumId >= 0 order by artist.artistId, albumId",
                        Object[].class)
                .setMaxResults(Workload.ALBUMS_OF_EACH);
        var tracks = session.createSelectionQuery(
                        "select " + HibernateEntry.TRACK
                                + " from Track t where t.album.albumId = :key and t.trackId >= 0 order by t.album.albumId, t.trackId",
                        Track.class)
                .setMaxResults(Workload.TRACKS_OF_EACH);
        List<Artist> artists = new ArrayList<>(artists(session).values());
        for (Artist artist : artists) {
            for (Object[] row : albums.setParameter("key", artist.artistId()).list()) {
                artist.albums()
                        .add(new Album(
                                (Integer) row[0],
                                (String) row[1],
                                tracks.setParameter("key", row[0]).list()));
            }
        }
        return artists;
    }

    private static Map<Integer, Artist> artists(StatelessSession session) {
        Map<Integer, Artist> artists = new LinkedHashMap<>();
        for (Object[] row :
                rows(session, "select artistId, name from Artist order by artistId limit " + Workload.ARTISTS)) {
            artists.put((Integer) row[0], new Artist((Integer) row[0], (String) row[1], new ArrayList<>()));
        }
        return artists;
    }

    static List<Device> devices(StatelessSession session) {
        Map<Integer, Device> devices = new LinkedHashMap<>();
        for (Object[] row : rows(session, LATEST)) {
            devices.computeIfAbsent((Integer) row[0], key -> new Device(key, (String) row[1], new ArrayList<>()))
                    .readings()
                    .add(new Reading((Integer) row[2], (Integer) row[0], (Integer) row[3], (Integer) row[4]));
        }
        return new ArrayList<>(devices.values());
    }

    static List<Device> devicesByParent(StatelessSession session) {
        var readings = session.createSelectionQuery("""
                select readingId, deviceId, tick, amount from Reading where deviceId = :key and tick >= 0
                order by deviceId desc, tick desc, readingId desc""", Reading.class).setMaxResults(Workload.READINGS_OF_EACH);
        return rows(session, "select deviceId, name from Device order by deviceId").stream()
                .map(row -> new Device(
                        (Integer) row[0],
                        (String) row[1],
                        readings.setParameter("key", row[0]).list()))
                .toList();
    }

    private static List<Object[]> rows(StatelessSession session, String query) {
        return session.createSelectionQuery(query, Object[].class).list();
    }
}
