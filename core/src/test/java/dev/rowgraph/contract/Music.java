package dev.rowgraph.contract;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import java.math.BigDecimal;

/** The handles of {@link MusicDatabase}. */
public final class Music {
    private Music() {}

    public interface Artist {
        EntityType TYPE = EntityType.of("artist");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        TextColumn COUNTRY = TYPE.text("country");
        ToMany ALBUMS = TYPE.toMany("albums");
        ToOne PORTRAIT = TYPE.toOne("portrait");
    }

    /** One-to-one: its key is its artist's. */
    public interface Portrait {
        EntityType TYPE = EntityType.of("portrait");
        Column<Integer> ARTIST_ID = TYPE.column("artistId", Integer.class);
        TextColumn URL = TYPE.text("url");
    }

    /** A natural key, and a required column besides. */
    public interface Label {
        EntityType TYPE = EntityType.of("label");
        TextColumn CODE = TYPE.text("code");
        TextColumn NAME = TYPE.text("name");
        ToMany ALBUMS = TYPE.toMany("albums");
    }

    public interface Album {
        EntityType TYPE = EntityType.of("album");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn TITLE = TYPE.text("title");
        Column<Integer> STARS = TYPE.column("stars", Integer.class);
        Column<Integer> ARTIST_ID = TYPE.column("artistId", Integer.class);
        TextColumn LABEL_CODE = TYPE.text("labelCode");
        ToOne ARTIST = TYPE.toOne("artist");
        ToOne LABEL = TYPE.toOne("label");
        ToMany TRACKS = TYPE.toMany("tracks");
        ToMany TAGS = TYPE.toMany("tags");
        ToMany DISCS = TYPE.toMany("discs");
    }

    /** Its key takes a part from its album. */
    public interface Disc {
        EntityType TYPE = EntityType.of("disc");
        Column<Integer> ALBUM_ID = TYPE.column("albumId", Integer.class);
        Column<Integer> NR = TYPE.column("nr", Integer.class);
        TextColumn TITLE = TYPE.text("title");
    }

    /** A generated key, and a unique name. */
    public interface Genre {
        EntityType TYPE = EntityType.of("genre");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        TextColumn MOOD = TYPE.text("mood");
        ToMany TRACKS = TYPE.toMany("tracks");
    }

    public interface Track {
        EntityType TYPE = EntityType.of("track");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Integer> SECONDS = TYPE.column("seconds", Integer.class);
        Column<Integer> MILLIS = TYPE.column("millis", Integer.class);
        Column<BigDecimal> PRICE = TYPE.column("price", BigDecimal.class);
        Column<Integer> ALBUM_ID = TYPE.column("albumId", Integer.class);
        Column<Integer> GENRE_ID = TYPE.column("genreId", Integer.class);
        ToOne ALBUM = TYPE.toOne("album");
        ToOne GENRE = TYPE.toOne("genre");
        ToMany PLAYS = TYPE.toMany("plays");
    }

    /** Nothing but a natural key. */
    public interface Tag {
        EntityType TYPE = EntityType.of("tag");
        TextColumn CODE = TYPE.text("code");
        ToMany ALBUMS = TYPE.toMany("albums");
    }

    /** No primary key. */
    public interface Play {
        EntityType TYPE = EntityType.of("play");
        Column<Integer> TRACK_ID = TYPE.column("trackId", Integer.class);
        TextColumn LISTENER = TYPE.text("listener");
    }

    /** Refers to itself. */
    public interface Person {
        EntityType TYPE = EntityType.of("person");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Integer> BOSS_ID = TYPE.column("bossId", Integer.class);
        ToOne BOSS = TYPE.toOne("boss");
        ToMany REPORTS = TYPE.toMany("peopleByBoss");
    }

    /** A composite natural key, which shares a column with the reference to the parent task. */
    public interface Task {
        EntityType TYPE = EntityType.of("task");
        TextColumn PROJECT = TYPE.text("project");
        Column<Integer> NR = TYPE.column("nr", Integer.class);
        TextColumn TITLE = TYPE.text("title");
        Column<Integer> PARENT_NR = TYPE.column("parentNr", Integer.class);
        ToOne PARENT = TYPE.toOne("task");
        ToMany SUBTASKS = TYPE.toMany("tasks");
    }

    /** With {@link Musician}, a cycle of two types. */
    public interface Band {
        EntityType TYPE = EntityType.of("band");
        TextColumn NAME = TYPE.text("name");
        ToOne LEADER = TYPE.toOne("leader");
        ToMany MUSICIANS = TYPE.toMany("musicians");
    }

    public interface Musician {
        EntityType TYPE = EntityType.of("musician");
        TextColumn NAME = TYPE.text("name");
        ToOne BAND = TYPE.toOne("band");
    }

    /** Must refer to a row of its own type. */
    public interface Ring {
        EntityType TYPE = EntityType.of("ring");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        ToOne NEXT = TYPE.toOne("next");
    }

    /** A version, and a check that the balance is not negative. */
    public interface Account {
        EntityType TYPE = EntityType.of("account");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn HOLDER = TYPE.text("holder");
        Column<Integer> BALANCE = TYPE.column("balance", Integer.class);
        Column<Integer> VERSION = TYPE.column("version", Integer.class);
    }

    /** A view. */
    public interface Output {
        EntityType TYPE = EntityType.of("artist_output");
        Column<Integer> ARTIST_ID = TYPE.column("artistId", Integer.class);
        Attribute<Object> ALBUMS = TYPE.attribute("albums", Object.class);
    }
}
