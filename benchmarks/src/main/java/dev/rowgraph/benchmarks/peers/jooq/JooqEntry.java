package dev.rowgraph.benchmarks.peers.jooq;

import static dev.rowgraph.benchmarks.peers.jooq.Tables.ALBUM;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.ARTIST;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.LINE;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.TRACK;
import static org.jooq.Records.mapping;

import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.data.Rows.Line;
import dev.rowgraph.benchmarks.data.Rows.LineAlbum;
import dev.rowgraph.benchmarks.data.Rows.LineArtist;
import dev.rowgraph.benchmarks.data.Rows.LineTrack;
import dev.rowgraph.benchmarks.data.Rows.Track;
import dev.rowgraph.benchmarks.peers.Entry;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Constructor references in place of reflection, no logging, and multi-row inserts that return their keys. */
public final class JooqEntry implements Entry {
    private static final int ROWS_IN_INSERT = 500;

    private final DSLContext sql;
    private final Trees trees;
    private final boolean postgres;

    public JooqEntry(DataSource source, boolean postgres) {
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        this.postgres = postgres;
        sql = DSL.using(
                source,
                postgres ? SQLDialect.POSTGRES : SQLDialect.H2,
                new Settings()
                        .withExecuteLogging(false)
                        .withFetchWarnings(false)
                        .withAttachRecords(false));
        trees = new Trees(sql, postgres);
    }

    @Override
    public List<Way> ways(Workload workload) {
        return switch (workload) {
            case BY_KEY ->
                List.of(Way.of(
                        "select",
                        () -> Trees.tracks(sql)
                                .where(TRACK.id.eq(Workload.TRACK_KEY))
                                .fetchSingle(mapping(Track::new))));
            case FLAT ->
                List.of(Way.of(
                        "select", () -> Trees.tracks(sql).orderBy(TRACK.id).fetch(mapping(Track::new))));
            case TO_ONE -> List.of(Way.of("one join", this::lines));
            case TREE ->
                postgres
                        ? List.of(
                                Way.of("multiset", () -> trees.multiset(false)),
                                Way.of("a statement for each level", trees::byLevel))
                        : List.of(Way.of("a statement for each level", trees::byLevel));
            case PAGED_TREE ->
                postgres
                        ? List.of(Way.of("multiset", () -> trees.multiset(true)), Way.of("lateral", trees::lateral))
                        : List.of(Way.of("row_number", trees::numbered));
            case SKEW ->
                List.of(
                        postgres
                                ? Way.of("lateral", trees::lateralDevices)
                                : Way.of("a query for each parent", trees::devicesByParent));
            case INSERT_GRAPH ->
                List.of(Way.of("multi-row values", () -> sql.transactionResult(inner -> insertArtist(inner.dsl()))));
            case INSERT_MANY ->
                List.of(Way.of(
                        "multi-row values",
                        () -> sql.transactionResult(inner -> insertTracks(
                                inner.dsl(),
                                Workload.NEW_TRACKS.stream().map(Music::values).toList()))));
        };
    }

    private List<Line> lines() {
        return sql.select(
                        LINE.id,
                        LINE.invoiceId,
                        LINE.unitPrice,
                        LINE.quantity,
                        TRACK.id,
                        TRACK.name,
                        TRACK.mediaTypeId,
                        TRACK.genreId,
                        TRACK.composer,
                        TRACK.milliseconds,
                        TRACK.bytes,
                        TRACK.unitPrice,
                        ALBUM.id,
                        ALBUM.title,
                        ARTIST.id,
                        ARTIST.name)
                .from(LINE)
                .leftJoin(TRACK)
                .on(TRACK.id.eq(LINE.trackId))
                .leftJoin(ALBUM)
                .on(ALBUM.id.eq(TRACK.albumId))
                .leftJoin(ARTIST)
                .on(ARTIST.id.eq(ALBUM.artistId))
                .orderBy(LINE.id)
                .limit(DSL.inline(Workload.LINES))
                .fetch(row -> new Line(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        row.value4(),
                        new LineTrack(
                                row.value5(),
                                row.value6(),
                                row.value7(),
                                row.value8(),
                                row.value9(),
                                row.value10(),
                                row.value11(),
                                row.value12(),
                                new LineAlbum(
                                        row.value13(), row.value14(), new LineArtist(row.value15(), row.value16())))));
    }

    private static List<Integer> insertArtist(DSLContext sql) {
        Integer artistKey = sql.insertInto(ARTIST, ARTIST.name)
                .values(Workload.NEW_ARTIST.name())
                .returningResult(ARTIST.id)
                .fetchSingle()
                .value1();
        var albums = sql.insertInto(ALBUM, ALBUM.title, ALBUM.artistId);
        for (var album : Workload.NEW_ARTIST.albums()) {
            albums = albums.values(album.title(), artistKey);
        }
        List<Integer> albumKeys = albums.returningResult(ALBUM.id).fetch().map(row -> row.value1());
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (int i = 0; i < albumKeys.size(); i++) {
            for (Track track : Workload.NEW_ARTIST.albums().get(i).tracks()) {
                @Nullable Object[] values = Music.values(track);
                values[1] = albumKeys.get(i);
                rows.add(values);
            }
        }
        return insertTracks(sql, rows);
    }

    private static List<Integer> insertTracks(DSLContext sql, List<@Nullable Object[]> rows) {
        List<Integer> keys = new ArrayList<>();
        for (int from = 0; from < rows.size(); from += ROWS_IN_INSERT) {
            var insert = sql.insertInto(
                    TRACK,
                    List.of(
                            TRACK.name,
                            TRACK.albumId,
                            TRACK.mediaTypeId,
                            TRACK.genreId,
                            TRACK.composer,
                            TRACK.milliseconds,
                            TRACK.bytes,
                            TRACK.unitPrice));
            for (@Nullable Object[] row : rows.subList(from, Math.min(rows.size(), from + ROWS_IN_INSERT))) {
                insert = insert.values(row);
            }
            insert.returningResult(TRACK.id).fetch().forEach(row -> keys.add(row.value1()));
        }
        return keys;
    }
}
