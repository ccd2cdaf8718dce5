package dev.rowgraph.benchmarks.peers.rowgraph;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import java.math.BigDecimal;

/** The handles of the tables that the benchmarks use. */
public interface Handles {
    interface Artist {
        EntityType TYPE = EntityType.of("artist");
        TextColumn NAME = TYPE.text("name");
        ToMany ALBUMS = TYPE.toMany("albums");
    }

    interface Album {
        EntityType TYPE = EntityType.of("album");
        TextColumn TITLE = TYPE.text("title");
        ToOne ARTIST = TYPE.toOne("artist");
        ToMany TRACKS = TYPE.toMany("tracks");
    }

    interface Track {
        EntityType TYPE = EntityType.of("track");
        Column<Integer> ID = TYPE.column("trackId", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Integer> ALBUM_ID = TYPE.column("albumId", Integer.class);
        Column<Integer> MEDIA_TYPE_ID = TYPE.column("mediaTypeId", Integer.class);
        Column<Integer> GENRE_ID = TYPE.column("genreId", Integer.class);
        TextColumn COMPOSER = TYPE.text("composer");
        Column<Integer> MILLISECONDS = TYPE.column("milliseconds", Integer.class);
        Column<Integer> BYTES = TYPE.column("bytes", Integer.class);
        Column<BigDecimal> UNIT_PRICE = TYPE.column("unitPrice", BigDecimal.class);
        ToOne ALBUM = TYPE.toOne("album");
    }

    interface InvoiceLine {
        EntityType TYPE = EntityType.of("invoice_line");
        ToOne TRACK = TYPE.toOne("track");
    }

    interface Device {
        EntityType TYPE = EntityType.of("device");
        ToMany READINGS = TYPE.toMany("readings");
    }

    interface Reading {
        EntityType TYPE = EntityType.of("reading");
        Column<Integer> ID = TYPE.column("readingId", Integer.class);
        Column<Integer> DEVICE_ID = TYPE.column("deviceId", Integer.class);
        Column<Integer> TICK = TYPE.column("tick", Integer.class);
        Column<Integer> AMOUNT = TYPE.column("amount", Integer.class);
    }
}
