package dev.rowgraph.classes;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import java.util.List;

/** The schema and the handles of the tests of records. */
final class Music {
    static final String SCHEMA = """
            create table artist (id {identity}, name varchar(40) not null unique);
            create table album (id {identity}, title varchar(40) not null, stars int default 3 not null,
                mood varchar(10), version int, artist_id int, foreign key (artist_id) references artist (id));
            create table track (id {identity}, name varchar(40) not null, unit_price decimal(6, 2),
                album_id int not null, foreign key (album_id) references album (id));
            create table tag (code varchar(10) not null primary key);
            create table album_tag (album_id int not null, tag_code varchar(10) not null,
                primary key (album_id, tag_code),
                foreign key (album_id) references album (id), foreign key (tag_code) references tag (code));
            create table genre (id {identity}, name varchar(40) not null, parent_id int,
                foreign key (parent_id) references genre (id))
            """;

    interface Artist {
        EntityType TYPE = EntityType.of("artist");
        TextColumn NAME = TYPE.text("name");
        ToMany ALBUMS = TYPE.toMany("albums");
    }

    interface Album {
        EntityType TYPE = EntityType.of("album");
        TextColumn TITLE = TYPE.text("title");
        Column<Integer> VERSION = TYPE.column("version", Integer.class);
        Attribute<String> CREDIT = TYPE.attribute("credit", String.class);
        ToOne ARTIST = TYPE.toOne("artist");
        ToMany TRACKS = TYPE.toMany("tracks");
        ToMany TAGS = TYPE.toMany("tags");
    }

    interface Track {
        EntityType TYPE = EntityType.of("track");
        TextColumn NAME = TYPE.text("name");
    }

    interface Genre {
        EntityType TYPE = EntityType.of("genre");
        TextColumn NAME = TYPE.text("name");
        ToOne PARENT = TYPE.toOne("parent");
        ToMany CHILDREN = TYPE.toMany("genresByParent");
    }

    private Music() {}

    static JdbcEntityStore store(Database database) {
        EntityDefinition album = Album.TYPE
                .define()
                .column(Album.VERSION, ColumnOptions::version)
                .derived(
                        Album.CREDIT,
                        List.of(Album.TITLE, Album.ARTIST),
                        row -> row.get(Album.TITLE) + " by "
                                + row.get(Album.ARTIST).get(Artist.NAME))
                .build();
        Domain domain = Domain.builder().definitions(List.of(album)).discover(database.dataSource());
        return JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
    }
}
