package dev.rowgraph.benchmarks.peers.jimmer;

import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.babyfish.jimmer.sql.JSqlClient;
import org.babyfish.jimmer.sql.ast.mutation.AssociatedSaveMode;
import org.babyfish.jimmer.sql.ast.mutation.SaveMode;
import org.babyfish.jimmer.sql.dialect.H2Dialect;
import org.babyfish.jimmer.sql.dialect.PostgresDialect;
import org.babyfish.jimmer.sql.fetcher.Fetcher;
import org.babyfish.jimmer.sql.fetcher.ReferenceFetchType;
import org.babyfish.jimmer.sql.runtime.ConnectionManager;

/** Fetchers that are built once, batches that hold a whole level, and inserts that look nothing up. */
public final class JimmerEntry implements Entry {
    private static final int BATCH = 1000;
    private static final TrackFetcher TRACK = TrackFetcher.$.allScalarFields().albumId();
    private static final Fetcher<InvoiceLine> JOINED_LINE = line(ReferenceFetchType.JOIN_ALWAYS);
    private static final Fetcher<InvoiceLine> SELECTED_LINE = line(ReferenceFetchType.SELECT);
    private static final Fetcher<Artist> TREE = ArtistFetcher.$
            .allScalarFields()
            .albums(AlbumFetcher.$.allScalarFields().tracks(TRACK));

    private final JSqlClient client;

    public JimmerEntry(DataSource source, boolean postgres) {
        client = JSqlClient.newBuilder()
                .setConnectionManager(ConnectionManager.simpleConnectionManager(source))
                .setDialect(postgres ? new PostgresDialect() : new H2Dialect())
                .setDefaultBatchSize(BATCH)
                .setDefaultListBatchSize(BATCH)
                .setConstraintViolationTranslatable(false)
                .build();
    }

    @Override
    public List<Way> ways(Workload workload) {
        TrackTable track = TrackTable.$;
        return switch (workload) {
            case BY_KEY -> List.of(Way.of("findById", () -> client.findOneById(Track.class, Workload.TRACK_KEY)));
            case FLAT ->
                List.of(Way.of(
                        "query",
                        () -> client.createQuery(track)
                                .orderBy(track.trackId())
                                .select(track)
                                .execute()));
            case TO_ONE ->
                List.of(
                        Way.of("fetcher with joins", () -> lines(JOINED_LINE)),
                        Way.of("fetcher with selects", () -> lines(SELECTED_LINE)));
            case TREE -> List.of(Way.of("fetcher", artists(TREE)));
            case PAGED_TREE ->
                List.of(
                        Way.of("fetcher with limits", artists(pagedTree(BATCH))),
                        Way.of("a query for each parent", artists(pagedTree(1))));
            case SKEW ->
                List.of(Way.of("fetcher with a limit", devices(BATCH)), Way.of("a query for each parent", devices(1)));
            case INSERT_GRAPH ->
                List.of(Way.of(
                        "save",
                        () -> client.transaction(() -> client.saveCommand(artist(Workload.NEW_ARTIST))
                                .setMode(SaveMode.INSERT_ONLY)
                                .setAssociatedModeAll(AssociatedSaveMode.APPEND)
                                .execute()
                                .getModifiedEntity())));
            case INSERT_MANY ->
                List.of(Way.of(
                        "save",
                        () -> client.transaction(() -> client
                                .saveEntitiesCommand(tracks(Workload.NEW_TRACKS))
                                .setMode(SaveMode.INSERT_ONLY)
                                .execute()
                                .getItems()
                                .stream()
                                .map(item -> item.getModifiedEntity().trackId())
                                .toList())));
        };
    }

    private static Fetcher<InvoiceLine> line(ReferenceFetchType type) {
        return InvoiceLineFetcher.$
                .allScalarFields()
                .track(
                        type,
                        TrackFetcher.$
                                .allScalarFields()
                                .album(
                                        type,
                                        AlbumFetcher.$
                                                .allScalarFields()
                                                .artist(type, ArtistFetcher.$.allScalarFields())));
    }

    private List<InvoiceLine> lines(Fetcher<InvoiceLine> fetcher) {
        InvoiceLineTable line = InvoiceLineTable.$;
        return client.createQuery(line)
                .orderBy(line.invoiceLineId())
                .select(line.fetch(fetcher))
                .limit(Workload.LINES)
                .execute();
    }

    private static Fetcher<Artist> pagedTree(int batch) {
        return ArtistFetcher.$
                .allScalarFields()
                .albums(
                        AlbumFetcher.$
                                .allScalarFields()
                                .tracks(TRACK, tracks -> tracks.batch(batch).limit(Workload.TRACKS_OF_EACH)),
                        albums -> albums.batch(batch).limit(Workload.ALBUMS_OF_EACH));
    }

    private Supplier<List<Artist>> artists(Fetcher<Artist> fetcher) {
        ArtistTable artist = ArtistTable.$;
        return () -> client.createQuery(artist)
                .orderBy(artist.artistId())
                .select(artist.fetch(fetcher))
                .limit(Workload.ARTISTS)
                .execute();
    }

    private Supplier<List<Device>> devices(int batch) {
        Fetcher<Device> fetcher = DeviceFetcher.$
                .allScalarFields()
                .readings(
                        ReadingFetcher.$.allScalarFields().deviceId(),
                        readings -> readings.batch(batch)
                                .limit(Workload.READINGS_OF_EACH)
                                .filter(rows -> rows.where(
                                                rows.getTable().tick().ge(0))
                                        .orderBy(
                                                rows.getTable().deviceId().desc(),
                                                rows.getTable().tick().desc(),
                                                rows.getTable().readingId().desc())));
        DeviceTable device = DeviceTable.$;
        return () -> client.createQuery(device)
                .orderBy(device.deviceId())
                .select(device.fetch(fetcher))
                .execute();
    }

    private static Artist artist(Rows.Artist artist) {
        return ArtistDraft.$.produce(draft -> draft.setName(artist.name())
                .setAlbums(artist.albums().stream().map(JimmerEntry::album).toList()));
    }

    private static Album album(Rows.Album album) {
        return AlbumDraft.$.produce(draft -> draft.setTitle(album.title()).setTracks(tracks(album.tracks())));
    }

    @SuppressWarnings("NullAway") // The generated setters do not repeat the getters' @Nullable.
    private static List<Track> tracks(List<Rows.Track> tracks) {
        return tracks.stream()
                .map(track -> TrackDraft.$.produce(draft -> {
                    draft.setName(track.name())
                            .setMediaTypeId(track.mediaTypeId())
                            .setGenreId(track.genreId())
                            .setComposer(track.composer())
                            .setMilliseconds(track.milliseconds())
                            .setBytes(track.bytes())
                            .setUnitPrice(track.unitPrice());
                    if (track.albumId() != null) {
                        draft.setAlbumId(track.albumId());
                    }
                }))
                .toList();
    }
}
