package dev.rowgraph.benchmarks.peers.hibernate;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.hibernate.Model.Album;
import dev.rowgraph.benchmarks.peers.hibernate.Model.Artist;
import dev.rowgraph.benchmarks.peers.hibernate.Model.InvoiceLine;
import dev.rowgraph.benchmarks.peers.hibernate.Model.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;

/** Stateless or read-only sessions, no transaction around reads, fetch joins or batch fetching, and JDBC batches. */
public final class HibernateEntry implements Entry {
    static final String TRACK =
            "t.trackId, t.name, t.album.albumId, t.mediaTypeId, t.genreId, t.composer, t.milliseconds, t.bytes, t.unitPrice";

    private static final int BATCH = 1000;

    private final SessionFactory factory;
    private final boolean postgres;

    public HibernateEntry(DataSource source, boolean postgres) {
        this.postgres = postgres;
        Configuration configuration = new Configuration()
                .setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl())
                .setProperty(AvailableSettings.STATEMENT_BATCH_SIZE, BATCH)
                .setProperty(AvailableSettings.ORDER_INSERTS, true)
                .setProperty(AvailableSettings.LOG_JDBC_WARNINGS, false);
        configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, source);
        Model.CLASSES.forEach(configuration::addAnnotatedClass);
        factory = configuration.buildSessionFactory();
    }

    @Override
    public List<Way> ways(Workload workload) {
        return switch (workload) {
            case BY_KEY -> List.of(stateless("stateless get", session -> session.get(Track.class, Workload.TRACK_KEY)));
            case FLAT ->
                List.of(stateless(
                        "projection",
                        session -> session.createSelectionQuery(
                                        "select " + TRACK + " from Track t order by t.trackId", Rows.Track.class)
                                .list()));
            case TO_ONE ->
                List.of(stateless(
                        "fetch join",
                        session -> session.createSelectionQuery("""
                    from InvoiceLine l left join fetch l.track t left join fetch t.album al left join fetch al.artist
                    order by l.invoiceLineId""", InvoiceLine.class)
                                .setMaxResults(Workload.LINES)
                                .list()));
            case TREE ->
                List.of(
                        stateless(
                                "fetch join",
                                session -> session.createSelectionQuery("""
                            from Artist ar left join fetch ar.albums al left join fetch al.tracks
                            where ar.artistId in (select artistId from Artist order by artistId limit :limit)
                            order by ar.artistId""", Artist.class)
                                        .setParameter("limit", Workload.ARTISTS)
                                        .list()),
                        Way.of("batch fetching", () -> factory.fromSession(HibernateEntry::batchFetched)));
            case PAGED_TREE ->
                List.of(
                        stateless("a query for each parent", Pages::treeByParent),
                        handWritten(
                                postgres ? "lateral HQL" : "row_number HQL", session -> Pages.tree(session, postgres)));
            case SKEW ->
                postgres
                        ? List.of(
                                stateless("a query for each parent", Pages::devicesByParent),
                                handWritten("lateral HQL", Pages::devices))
                        : List.of(stateless("a query for each parent", Pages::devicesByParent));
            case INSERT_GRAPH ->
                List.of(Way.of(
                        "stateless batches", () -> factory.fromStatelessTransaction(HibernateEntry::insertArtist)));
            case INSERT_MANY ->
                List.of(Way.of(
                        "stateless batches", () -> factory.fromStatelessTransaction(HibernateEntry::insertTracks)));
        };
    }

    private Way stateless(String how, Function<StatelessSession, ?> work) {
        return Way.of(how, () -> factory.fromStatelessSession(work));
    }

    private Way handWritten(String how, Function<StatelessSession, ?> work) {
        return Way.handWritten(how, () -> factory.fromStatelessSession(work));
    }

    private static List<Artist> batchFetched(Session session) {
        session.setDefaultReadOnly(true);
        session.setHibernateFlushMode(FlushMode.MANUAL);
        session.setFetchBatchSize(100);
        List<Artist> artists = session.createSelectionQuery("from Artist order by artistId", Artist.class)
                .setMaxResults(Workload.ARTISTS)
                .list();
        artists.forEach(artist -> Hibernate.initialize(artist.albums));
        artists.forEach(artist -> artist.albums.forEach(album -> Hibernate.initialize(album.tracks)));
        return artists;
    }

    private static List<Integer> insertArtist(StatelessSession session) {
        Artist artist = new Artist();
        artist.name = Workload.NEW_ARTIST.name();
        List<Album> albums = new ArrayList<>();
        List<Track> tracks = new ArrayList<>();
        for (Rows.Album values : Workload.NEW_ARTIST.albums()) {
            Album album = new Album();
            album.title = values.title();
            album.artist = artist;
            albums.add(album);
            values.tracks().forEach(track -> tracks.add(Track.of(track, album)));
        }
        session.insert(artist);
        session.insertMultiple(albums);
        return insert(session, tracks);
    }

    private static List<Integer> insertTracks(StatelessSession session) {
        List<Track> tracks = new ArrayList<>();
        for (Rows.Track values : Workload.NEW_TRACKS) {
            Album reference = new Album();
            reference.albumId = requireNonNull(values.albumId());
            tracks.add(Track.of(values, reference));
        }
        return insert(session, tracks);
    }

    private static List<Integer> insert(StatelessSession session, List<Track> tracks) {
        session.insertMultiple(tracks);
        return tracks.stream().map(track -> track.trackId).toList();
    }
}
