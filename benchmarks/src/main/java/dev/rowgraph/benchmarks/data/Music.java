package dev.rowgraph.benchmarks.data;

import dev.rowgraph.benchmarks.data.Rows.Album;
import dev.rowgraph.benchmarks.data.Rows.Artist;
import dev.rowgraph.benchmarks.data.Rows.Track;
import dev.rowgraph.testsupport.Database;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A music shop with the tables and the row counts of the Chinook sample, filled from a fixed seed. */
public final class Music {
    public static final int TRACKS = 3503;

    private static final int ARTISTS = 275;
    private static final int ALBUMS = 347;
    private static final int GENRES = 25;
    private static final int MEDIA_TYPES = 5;
    private static final int INVOICES = 412;
    private static final int LINES = 2240;
    private static final BigDecimal PRICE = new BigDecimal("0.99");
    private static final List<String> WORDS = List.of(
            "Night",
            "River",
            "Stone",
            "Electric",
            "Blue",
            "Morning",
            "Fire",
            "Échos",
            "Road",
            "Silver",
            "Of",
            "Garden");

    private static final String SCHEMA = """
            create table artist (artist_id {identity}, name varchar(120) not null);
            create table album (album_id {identity}, title varchar(160) not null, artist_id int not null);
            create table genre (genre_id {identity}, name varchar(120) not null);
            create table media_type (media_type_id {identity}, name varchar(120) not null);
            create table track (track_id {identity}, name varchar(200) not null, album_id int,
              media_type_id int not null references media_type, genre_id int references genre, composer varchar(220),
              milliseconds int not null, bytes int, unit_price numeric(10, 2) not null);
            create table invoice (invoice_id {identity}, total numeric(10, 2) not null);
            create table invoice_line (invoice_line_id {identity}, invoice_id int not null references invoice,
              track_id int not null, unit_price numeric(10, 2) not null, quantity int not null);
            create index album_by_artist on album (artist_id, album_id);
            create index track_by_album on track (album_id, track_id);
            create index line_by_track on invoice_line (track_id);
            alter table album add foreign key (artist_id) references artist;
            alter table track add foreign key (album_id) references album;
            alter table invoice_line add foreign key (track_id) references track;
            create sequence pooled_key start with 1000000000 increment by 1000
            """;

    private final Random random = new Random(1);

    private Music() {}

    public static void create(Database database) {
        new Music().fill(database.run(SCHEMA));
    }

    private void fill(Database database) {
        insert(database, "artist (name) values (?)", ARTISTS, row -> new Object[] {words(3)});
        insert(database, "genre (name) values (?)", GENRES, row -> new Object[] {words(1)});
        insert(database, "media_type (name) values (?)", MEDIA_TYPES, row -> new Object[] {words(2)});
        insert(database, "album (title, artist_id) values (?, ?)", ALBUMS, row ->
                new Object[] {words(4), key(ARTISTS)});
        insert(
                database,
                "track (name, album_id, media_type_id, genre_id, composer, milliseconds, bytes, unit_price) values (?, ?, ?, ?, ?, ?, ?, ?)",
                TRACKS,
                row -> values(track(1 + row * ALBUMS / TRACKS)));
        insert(database, "invoice (total) values (?)", INVOICES, row -> new Object[] {PRICE});
        insert(database, "invoice_line (invoice_id, track_id, unit_price, quantity) values (?, ?, ?, 1)", LINES, row ->
                new Object[] {1 + row * INVOICES / LINES, key(TRACKS), PRICE});
        Servers.analyze(database, "artist", "album", "genre", "media_type", "track", "invoice", "invoice_line");
    }

    /** An artist with this many albums, which is not stored. */
    public static Artist newArtist(int albums, int tracksOfEach) {
        Music music = new Music();
        return new Artist(
                null,
                music.words(3),
                Stream.generate(() -> new Album(
                                null,
                                music.words(4),
                                Stream.generate(() -> music.track(null))
                                        .limit(tracksOfEach)
                                        .toList()))
                        .limit(albums)
                        .toList());
    }

    /** Tracks of stored albums, which are not stored themselves. */
    public static List<Track> newTracks(int count) {
        Music music = new Music();
        return Stream.generate(() -> music.track(music.key(ALBUMS)))
                .limit(count)
                .toList();
    }

    /** Removes what a workload has inserted. */
    public static void reset(Database database) {
        database.jdbc().update("delete from track where track_id > " + TRACKS);
        database.jdbc().update("delete from album where album_id > " + ALBUMS);
        database.jdbc().update("delete from artist where artist_id > " + ARTISTS);
        Servers.vacuum(database, "track, album, artist");
    }

    /** All but the key, in the order of the table's columns. */
    public static @Nullable Object[] values(Track track) {
        return new Object[] {
            track.name(),
            track.albumId(),
            track.mediaTypeId(),
            track.genreId(),
            track.composer(),
            track.milliseconds(),
            track.bytes(),
            track.unitPrice()
        };
    }

    private Track track(@Nullable Integer album) {
        return new Track(
                null,
                words(3),
                album,
                key(MEDIA_TYPES),
                key(GENRES),
                random.nextInt(4) == 0 ? null : words(5),
                key(400_000),
                key(12_000_000),
                PRICE);
    }

    private int key(int count) {
        return 1 + random.nextInt(count);
    }

    private String words(int count) {
        return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
                .limit(count)
                .collect(Collectors.joining(" "));
    }

    private static void insert(Database database, String into, int count, IntFunction<@Nullable Object[]> row) {
        database.jdbc()
                .batchUpdate(
                        "insert into " + into,
                        IntStream.range(0, count).mapToObj(row).toList());
    }
}
