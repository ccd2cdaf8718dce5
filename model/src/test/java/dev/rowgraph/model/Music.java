package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;

/** The tests' schema. Every test starts with the same rows. */
final class Music {
    static final EntityType ARTIST = EntityType.of("artist");
    static final Column<Integer> ARTIST_ID = ARTIST.column("id", Integer.class);
    static final TextColumn NAME = ARTIST.text("name");
    static final TextColumn COUNTRY = ARTIST.text("country");
    static final Column<Boolean> ACTIVE = ARTIST.column("active", Boolean.class);
    static final TextColumn NOTES = ARTIST.text("notes");
    static final ToOne ARTIST_BIO = ARTIST.toOne("bio");
    static final ToMany SITES = ARTIST.toMany("sites");
    static final ToMany ALBUMS = ARTIST.toMany("albums");

    static final EntityType BIO = EntityType.of("bio");
    static final TextColumn STORY = BIO.text("story");
    static final Column<Integer> FOUNDED = BIO.column("founded", Integer.class);
    static final ToOne BIO_AWARD = BIO.toOne("award");
    static final TextColumn PRIZE = EntityType.of("award").text("prize");

    static final EntityType SITE = EntityType.of("site");
    static final TextColumn KIND = SITE.text("kind");
    static final TextColumn ADDRESS = SITE.text("address");

    static final EntityType ALBUM = EntityType.of("album");
    static final TextColumn TITLE = ALBUM.text("title");
    static final Column<Integer> RELEASED = ALBUM.column("released", Integer.class);
    static final Column<Integer> ALBUM_ARTIST_ID = ALBUM.column("artistId", Integer.class);
    static final ToOne ALBUM_ARTIST = ALBUM.toOne("artist");
    static final Attribute<String> CREDIT = ALBUM.attribute("credit", String.class);

    static final EntityType TRACK = EntityType.of("track");
    static final TextColumn TRACK_NAME = TRACK.text("name");
    static final ToOne TRACK_ALBUM = TRACK.toOne("album");

    static final EntityType DUET = EntityType.of("duet");
    static final ToOne GUEST = DUET.toOne("guest");
    static final EntityType TITLES = EntityType.of("titles");

    static final Database DATABASE = TestDatabase.H2.create().run("""
            create table artist (id {identity}, name varchar(20) not null unique, country varchar(20),
                active boolean default true not null, notes varchar(999));
            create table bio (artist_id int primary key references artist on update cascade, story varchar(30),
                founded int check (founded > 1900));
            create table award (bio_id int primary key references bio on delete cascade, prize varchar(20));
            create table site (id {identity}, artist_id int not null references artist, kind varchar(9) not null, address varchar(30));
            create table album (id {identity}, title varchar(30) not null, released int, artist_id int not null references artist);
            create table track (id {identity}, name varchar(30) not null, album_id int references album);
            create table duet (id {identity}, host_id int references artist, guest_id int references artist);
            create view titles as select title from album union all select title from album
            """);

    static final EntityType OUTPUT = EntityType.of("output");
    static final Column<Integer> OUTPUT_ARTIST = OUTPUT.column("artistId", Integer.class);
    static final Column<Long> ALBUM_COUNT = OUTPUT.column("albumCount", Long.class);

    static final List<EntityDefinition> DEFINITIONS = List.of(
            ARTIST.define().column(NOTES, ColumnOptions::lazy).build(),
            SITE.define()
                    .label(site -> site.get(KIND) + ": " + site.get(ADDRESS))
                    .column(ADDRESS, address -> address.defaultValue("none"))
                    .build(),
            ALBUM.define()
                    .derived(
                            CREDIT,
                            List.of(TITLE, ALBUM_ARTIST),
                            album -> album.get(TITLE)
                                    + album.optional(ALBUM_ARTIST)
                                            .map(artist -> " by " + artist.get(NAME))
                                            .orElse(""))
                    .validator(album -> "Untitled".equals(album.get(TITLE)) && !album.isNull(RELEASED)
                            ? List.of(Violation.of(null, "untitled", "needs a title before its release"))
                            : List.of())
                    .build(),
            OUTPUT.define()
                    .groupBy(ALBUM_ARTIST_ID)
                    .column(ALBUM_COUNT, count -> count.aggregate("count(*)"))
                    .build());

    private Music() {}

    static void reset() {
        for (String table : List.of("duet", "track", "album", "site", "award", "bio", "artist")) {
            DATABASE.run("delete from " + table);
        }
        for (String table : List.of("duet", "track", "album", "site", "artist")) {
            DATABASE.run("alter table " + table + " alter column id restart with 100");
        }
        DATABASE.run("""
                insert into artist (id, name, country, notes) values (1, 'Nova', 'Norway', 'loud'), (2, 'Birch', 'Finland', null),
                    (3, 'North Star', null, null), (4, '100% Wool', 'Iceland', null);
                insert into bio values (1, 'From Oslo', 1999);
                insert into award values (1, 'Gold');
                insert into site values (1, 1, 'home', 'nova.example'), (2, 1, 'shop', 'shop.example');
                insert into album values (1, 'First Light', 2001, 1), (2, 'Dusk', 2005, 1), (3, 'Bark', null, 2);
                insert into track values (1, 'Dawn', 1), (2, 'Noon', 1), (3, 'Night', 2);
                insert into duet values (1, 1, 2)
                """);
    }
}
