package dev.rowgraph.benchmarks.peers.jooq;

import static dev.rowgraph.benchmarks.peers.jooq.Tables.ALBUM;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.ARTIST;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.DEVICE;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.READING;
import static dev.rowgraph.benchmarks.peers.jooq.Tables.TRACK;
import static java.util.Objects.requireNonNull;
import static org.jooq.Records.mapping;
import static org.jooq.impl.DSL.inline;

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
import java.util.Set;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Record3;
import org.jooq.Record4;
import org.jooq.Record9;
import org.jooq.ResultQuery;
import org.jooq.Select;
import org.jooq.SelectJoinStep;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Nested collections: by {@code multiset}, which needs PostgreSQL here, or by a statement for each level. */
final class Trees {
    private static final Field<Integer> KEY = DSL.field(DSL.unquotedName("k", "id"), Integer.class);

    private final DSLContext sql;
    private final boolean postgres;

    Trees(DSLContext sql, boolean postgres) {
        this.sql = sql;
        this.postgres = postgres;
    }

    static SelectJoinStep<Record9<Integer, String, Integer, Integer, Integer, String, Integer, Integer, BigDecimal>>
            tracks(DSLContext sql) {
        return sql.select(
                        TRACK.id,
                        TRACK.name,
                        TRACK.albumId,
                        TRACK.mediaTypeId,
                        TRACK.genreId,
                        TRACK.composer,
                        TRACK.milliseconds,
                        TRACK.bytes,
                        TRACK.unitPrice)
                .from(TRACK);
    }

    private SelectJoinStep<Record3<Integer, String, Integer>> albums() {
        return sql.select(ALBUM.id, ALBUM.title, ALBUM.artistId).from(ALBUM);
    }

    List<Artist> multiset(boolean paged) {
        var tracks = tracks(sql).where(TRACK.albumId.eq(ALBUM.id)).orderBy(TRACK.id);
        var albums = DSL.select(
                        ALBUM.id,
                        ALBUM.title,
                        DSL.multiset(paged ? tracks.limit(inline(Workload.TRACKS_OF_EACH)) : tracks)
                                .convertFrom(rows -> rows.map(mapping(Track::new))))
                .from(ALBUM)
                .where(ALBUM.artistId.eq(ARTIST.id))
                .orderBy(ALBUM.id);
        return sql.select(
                        ARTIST.id,
                        ARTIST.name,
                        DSL.multiset(paged ? albums.limit(inline(Workload.ALBUMS_OF_EACH)) : albums)
                                .convertFrom(rows -> rows.map(mapping(Album::new))))
                .from(ARTIST)
                .orderBy(ARTIST.id)
                .limit(inline(Workload.ARTISTS))
                .fetch(mapping(Artist::new));
    }

    List<Artist> byLevel() {
        return artists(
                keys -> albums().where(in(ALBUM.artistId, keys)).orderBy(ALBUM.id),
                keys -> tracks(sql).where(in(TRACK.albumId, keys)).orderBy(TRACK.id));
    }

    List<Artist> lateral() {
        return artists(
                keys -> forEach(
                        keys,
                        albums().where(ALBUM.artistId.eq(KEY))
                                .orderBy(ALBUM.id)
                                .limit(inline(Workload.ALBUMS_OF_EACH))),
                keys -> forEach(
                        keys,
                        tracks(sql)
                                .where(TRACK.albumId.eq(KEY))
                                .orderBy(TRACK.id)
                                .limit(inline(Workload.TRACKS_OF_EACH))));
    }

    List<Artist> numbered() {
        return artists(
                keys -> albums().where(in(ALBUM.artistId, keys))
                        .qualify(DSL.rowNumber()
                                .over()
                                .partitionBy(ALBUM.artistId)
                                .orderBy(ALBUM.id)
                                .le(Workload.ALBUMS_OF_EACH))
                        .orderBy(ALBUM.id),
                keys -> tracks(sql)
                        .where(in(TRACK.albumId, keys))
                        .qualify(DSL.rowNumber()
                                .over()
                                .partitionBy(TRACK.albumId)
                                .orderBy(TRACK.id)
                                .le(Workload.TRACKS_OF_EACH))
                        .orderBy(TRACK.id));
    }

    private List<Artist> artists(
            Function<Set<Integer>, ResultQuery<Record3<Integer, String, Integer>>> albumsOf,
            Function<
                            Set<Integer>,
                            ResultQuery<
                                    Record9<
                                            Integer,
                                            String,
                                            Integer,
                                            Integer,
                                            Integer,
                                            String,
                                            Integer,
                                            Integer,
                                            BigDecimal>>>
                    tracksOf) {
        Map<Integer, Artist> artists = new LinkedHashMap<>();
        sql.select(ARTIST.id, ARTIST.name)
                .from(ARTIST)
                .orderBy(ARTIST.id)
                .limit(inline(Workload.ARTISTS))
                .forEach(row -> artists.put(row.value1(), new Artist(row.value1(), row.value2(), new ArrayList<>())));
        Map<Integer, Album> albums = new LinkedHashMap<>();
        for (var row : albumsOf.apply(artists.keySet())) {
            Album album = new Album(row.value1(), row.value2(), new ArrayList<>());
            albums.put(row.value1(), album);
            requireNonNull(artists.get(row.value3())).albums().add(album);
        }
        for (Track track : tracksOf.apply(albums.keySet()).fetch(mapping(Track::new))) {
            requireNonNull(albums.get(track.albumId())).tracks().add(track);
        }
        return new ArrayList<>(artists.values());
    }

    List<Device> lateralDevices() {
        var page = latest(DEVICE.id).asTable("p");
        Field<Integer> id = requireNonNull(page.field(READING.id));
        Field<Integer> tick = requireNonNull(page.field(READING.tick));
        Map<Integer, Device> devices = new LinkedHashMap<>();
        for (var row : sql.select(DEVICE.id, DEVICE.name, id, tick, page.field(READING.amount))
                .from(DEVICE)
                .crossJoin(DSL.lateral(page))
                .orderBy(DEVICE.id, tick.desc(), id.desc())) {
            devices.computeIfAbsent(row.value1(), key -> new Device(key, row.value2(), new ArrayList<>()))
                    .readings()
                    .add(new Reading(row.value3(), row.value1(), row.value4(), row.value5()));
        }
        return new ArrayList<>(devices.values());
    }

    List<Device> devicesByParent() {
        return sql.select(DEVICE.id, DEVICE.name)
                .from(DEVICE)
                .orderBy(DEVICE.id)
                .fetch()
                .map(row -> new Device(
                        row.value1(),
                        row.value2(),
                        latest(DSL.val(row.value1())).fetch(mapping(Reading::new))));
    }

    private Select<Record4<Integer, Integer, Integer, Integer>> latest(Field<Integer> device) {
        return sql.select(READING.id, READING.deviceId, READING.tick, READING.amount)
                .from(READING)
                .where(READING.deviceId.eq(device), READING.tick.ge(inline(0)))
                .orderBy(READING.deviceId.desc(), READING.tick.desc(), READING.id.desc())
                .limit(inline(Workload.READINGS_OF_EACH));
    }

    private Condition in(Field<Integer> column, Set<Integer> keys) {
        return postgres ? column.eq(DSL.any(keys.toArray(Integer[]::new))) : column.in(keys);
    }

    /** The page's rows are of its own type; a join only forgets that. */
    @SuppressWarnings("unchecked")
    private <R extends Record> ResultQuery<R> forEach(Set<Integer> keys, Select<R> page) {
        Table<R> rows = page.asTable("p");
        return (ResultQuery<R>) sql.select(rows.fields())
                .from(DSL.unnest(DSL.val(keys.toArray(Integer[]::new))).as("k", "id"))
                .crossJoin(DSL.lateral(rows));
    }
}
