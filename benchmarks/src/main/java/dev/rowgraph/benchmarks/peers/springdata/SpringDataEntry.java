package dev.rowgraph.benchmarks.peers.springdata;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.benchmarks.data.Rows;
import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Album;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Artist;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.Track;
import dev.rowgraph.benchmarks.peers.springdata.Aggregates.WholeArtist;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.core.mapping.JdbcMappingContext;
import org.springframework.data.jdbc.repository.config.AbstractJdbcConfiguration;
import org.springframework.data.relational.core.query.Query;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Aggregates, or flat aggregates that are loaded a level at a time, which avoids a statement for each parent. */
public final class SpringDataEntry implements Entry {
    private final JdbcAggregateTemplate template;
    private final TransactionTemplate transactions;
    private final Graphs graphs;
    private final boolean postgres;

    public SpringDataEntry(DataSource source, boolean postgres) {
        this.postgres = postgres;
        NamedParameterJdbcTemplate jdbc = new NamedParameterJdbcTemplate(source);
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        context.registerBean(NamedParameterJdbcTemplate.class, () -> jdbc);
        context.register(AbstractJdbcConfiguration.class);
        context.refresh();
        context.getBean(JdbcMappingContext.class).setForceQuote(false);
        template = context.getBean(JdbcAggregateTemplate.class);
        template.setEntityLifecycleEventsEnabled(false);
        transactions = new TransactionTemplate(new DataSourceTransactionManager(source));
        graphs = new Graphs(template, jdbc.getJdbcOperations());
    }

    @Override
    public List<Way> ways(Workload workload) {
        return switch (workload) {
            case BY_KEY ->
                List.of(Way.of("findById", () -> requireNonNull(template.findById(Workload.TRACK_KEY, Track.class))));
            case FLAT -> List.of(Way.of("findAll", () -> template.findAll(Track.class, Sort.by("trackId"))));
            case TO_ONE -> List.of(Way.of("findAllById for each level", graphs::lines));
            case TREE ->
                List.of(
                        Way.of(
                                "aggregate",
                                () -> template.findAll(
                                        Query.empty().sort(Sort.by("artistId")).limit(Workload.ARTISTS),
                                        WholeArtist.class)),
                        Way.of("a statement for each level", graphs::tree));
            case PAGED_TREE ->
                List.of(
                        Way.of("a query for each parent", graphs::treeByParent),
                        Way.handWritten(
                                postgres ? "lateral SQL" : "row_number SQL",
                                postgres ? graphs::lateralTree : graphs::numberedTree));
            case SKEW ->
                postgres
                        ? List.of(
                                Way.of("a query for each parent", graphs::devicesByParent),
                                Way.handWritten("lateral SQL", graphs::lateralDevices))
                        : List.of(Way.of("a query for each parent", graphs::devicesByParent));
            case INSERT_GRAPH -> inTransaction(this::insertArtist);
            case INSERT_MANY ->
                inTransaction(() -> template.insertAll(Workload.NEW_TRACKS.stream()
                        .map(track -> Track.of(track, track.albumId()))
                        .toList()));
        };
    }

    private List<Way> inTransaction(Supplier<Object> work) {
        return List.of(Way.of("insertAll", () -> transactions.execute(status -> work.get())));
    }

    private Object insertArtist() {
        Rows.Artist values = Workload.NEW_ARTIST;
        Artist artist = template.insert(new Artist(null, values.name()));
        List<Album> albums = template.insertAll(values.albums().stream()
                .map(album -> new Album(null, album.title(), artist.artistId()))
                .toList());
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < albums.size(); i++) {
            for (Rows.Track track : values.albums().get(i).tracks()) {
                tracks.add(Track.of(track, albums.get(i).albumId()));
            }
        }
        return template.insertAll(tracks).stream().map(Track::trackId).toList();
    }
}
