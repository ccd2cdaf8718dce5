package dev.rowgraph.benchmarks.peers.springdata;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.springframework.data.relational.core.query.Criteria.where;
import static org.springframework.data.relational.core.query.Query.query;

import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.jdbc.Queries;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Album;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Artist;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Device;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.InvoiceLine;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Reading;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Track;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.core.convert.EntityRowMapper;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.query.Query;
import org.springframework.jdbc.core.JdbcOperations;

/** Puts graphs together from flat aggregates. */
final class Graphs {
    private record ArtistView(@Nullable Integer artistId, String name, List<AlbumView> albums) {}

    private record AlbumView(@Nullable Integer albumId, String title, List<Track> tracks) {}

    private record DeviceView(int deviceId, String name, List<Reading> readings) {}

    private static final Queries POSTGRES = new Queries(true);
    private static final String LATERAL_ALBUMS = POSTGRES.pagedAlbums();
    private static final String LATERAL_TRACKS = POSTGRES.pagedTracks();
    private static final String LATERAL_READINGS = POSTGRES.latestReadings();
    private static final String NUMBERED = """
            select t.* from unnest(cast(? as int array)) k(id) join %1$s t on t.%2$s = k.id
            qualify row_number() over (partition by t.%2$s order by t.%1$s_id) <= %3$d order by t.%1$s_id""";
    private static final String NUMBERED_ALBUMS = NUMBERED.formatted("album", "artist_id", Workload.ALBUMS_OF_EACH);
    private static final String NUMBERED_TRACKS = NUMBERED.formatted("track", "album_id", Workload.TRACKS_OF_EACH);

    private final JdbcAggregateTemplate template;
    private final JdbcOperations jdbc;

    Graphs(JdbcAggregateTemplate template, JdbcOperations jdbc) {
        this.template = template;
        this.jdbc = jdbc;
    }

    List<Rows.Line> lines() {
        List<InvoiceLine> lines =
                template.findAll(Query.empty().sort(Sort.by("invoiceLineId")).limit(Workload.LINES), InvoiceLine.class);
        List<Track> tracks = referenced(lines, InvoiceLine::trackId, Track.class);
        List<Album> albums = referenced(tracks, Track::albumId, Album.class);
        Map<Integer, Rows.LineArtist> artistViews = referenced(albums, Album::artistId, Artist.class).stream()
                .collect(toMap(
                        Artist::artistId,
                        artist -> new Rows.LineArtist(requireNonNull(artist.artistId()), artist.name())));
        Map<Integer, Rows.LineAlbum> albumViews = albums.stream()
                .collect(toMap(
                        Album::albumId,
                        album -> new Rows.LineAlbum(
                                requireNonNull(album.albumId()),
                                album.title(),
                                requireNonNull(artistViews.get(album.artistId())))));
        Map<Integer, Rows.LineTrack> trackViews = tracks.stream()
                .collect(toMap(
                        Track::trackId,
                        track -> new Rows.LineTrack(
                                requireNonNull(track.trackId()),
                                track.name(),
                                track.mediaTypeId(),
                                track.genreId(),
                                track.composer(),
                                track.milliseconds(),
                                track.bytes(),
                                track.unitPrice(),
                                requireNonNull(albumViews.get(track.albumId())))));
        return lines.stream()
                .map(line -> new Rows.Line(
                        line.invoiceLineId(),
                        line.invoiceId(),
                        line.unitPrice(),
                        line.quantity(),
                        requireNonNull(trackViews.get(line.trackId()))))
                .toList();
    }

    private <S, T> List<T> referenced(List<S> rows, Function<S, @Nullable Integer> key, Class<T> type) {
        return template.findAllById(rows.stream().map(key).distinct().toList(), type);
    }

    List<?> tree() {
        return artists(
                keys -> template.findAll(query(where("artistId").in(keys)).sort(Sort.by("albumId")), Album.class),
                keys -> template.findAll(query(where("albumId").in(keys)).sort(Sort.by("trackId")), Track.class));
    }

    List<?> treeByParent() {
        return artists(
                keys -> pages(keys, "artistId", Sort.by("artistId", "albumId"), Workload.ALBUMS_OF_EACH, Album.class),
                keys -> pages(keys, "albumId", Sort.by("albumId", "trackId"), Workload.TRACKS_OF_EACH, Track.class));
    }

    List<?> lateralTree() {
        return artists(keys -> sql(LATERAL_ALBUMS, keys, Album.class), keys -> sql(LATERAL_TRACKS, keys, Track.class));
    }

    List<?> numberedTree() {
        return artists(
                keys -> sql(NUMBERED_ALBUMS, keys, Album.class), keys -> sql(NUMBERED_TRACKS, keys, Track.class));
    }

    private List<ArtistView> artists(
            Function<List<Integer>, List<Album>> albumsOf, Function<List<Integer>, List<Track>> tracksOf) {
        List<Artist> artists =
                template.findAll(Query.empty().sort(Sort.by("artistId")).limit(Workload.ARTISTS), Artist.class);
        List<Album> albums =
                albumsOf.apply(artists.stream().map(Artist::artistId).toList());
        Map<Integer, List<Track>> tracks = tracksOf
                .apply(albums.stream().map(Album::albumId).toList())
                .stream()
                .collect(groupingBy(Track::albumId));
        Map<Integer, List<AlbumView>> views = albums.stream()
                .collect(groupingBy(
                        Album::artistId,
                        java.util.stream.Collectors.mapping(
                                album -> new AlbumView(
                                        album.albumId(),
                                        album.title(),
                                        tracks.getOrDefault(album.albumId(), List.of())),
                                java.util.stream.Collectors.toList())));
        return artists.stream()
                .map(artist -> new ArtistView(
                        artist.artistId(), artist.name(), views.getOrDefault(artist.artistId(), List.of())))
                .toList();
    }

    List<?> devicesByParent() {
        Sort latest = Sort.by(Sort.Direction.DESC, "deviceId", "tick", "readingId");
        return devices(keys -> pages(keys, "deviceId", latest, Workload.READINGS_OF_EACH, Reading.class));
    }

    List<?> lateralDevices() {
        return devices(keys -> sql(LATERAL_READINGS, keys, Reading.class));
    }

    private List<DeviceView> devices(Function<List<Integer>, List<Reading>> readingsOf) {
        List<Device> devices = template.findAll(Device.class, Sort.by("deviceId"));
        Map<Integer, List<Reading>> readings =
                readingsOf.apply(devices.stream().map(Device::deviceId).toList()).stream()
                        .collect(groupingBy(Reading::deviceId));
        return devices.stream()
                .map(device -> new DeviceView(
                        device.deviceId(), device.name(), readings.getOrDefault(device.deviceId(), List.of())))
                .toList();
    }

    private <T> List<T> pages(List<Integer> keys, String parent, Sort order, int limit, Class<T> type) {
        String sorted = order.toList().get(1).getProperty();
        return keys.stream()
                .flatMap(key -> template
                        .findAll(
                                query(where(parent).is(key).and(sorted).greaterThanOrEquals(0))
                                        .sort(order)
                                        .limit(limit),
                                type)
                        .stream())
                .toList();
    }

    /** What a repository's {@code @Query} method does. */
    @SuppressWarnings("unchecked")
    private <T> List<T> sql(String text, Collection<Integer> keys, Class<T> type) {
        var entity = (RelationalPersistentEntity<T>)
                template.getConverter().getMappingContext().getRequiredPersistentEntity(type);
        return jdbc.query(
                text, new EntityRowMapper<>(entity, template.getConverter()), (Object) keys.toArray(Integer[]::new));
    }
}
