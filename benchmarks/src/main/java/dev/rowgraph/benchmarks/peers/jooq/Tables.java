package dev.rowgraph.benchmarks.peers.jooq;

import java.math.BigDecimal;
import org.jooq.DataType;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.jooq.impl.TableImpl;

/** What jOOQ's generator would make of the schema, written out so that the build needs no database. */
@SuppressWarnings("serial")
final class Tables {
    static final ArtistTable ARTIST = new ArtistTable();
    static final AlbumTable ALBUM = new AlbumTable();
    static final TrackTable TRACK = new TrackTable();
    static final LineTable LINE = new LineTable();
    static final DeviceTable DEVICE = new DeviceTable();
    static final ReadingTable READING = new ReadingTable();

    private Tables() {}

    private static class Base extends TableImpl<Record> {
        Base(String name) {
            super(DSL.unquotedName(name));
        }

        final <T> Field<T> column(String name, DataType<T> type) {
            return createField(DSL.unquotedName(name), type);
        }

        final Field<Integer> integer(String name) {
            return column(name, SQLDataType.INTEGER);
        }

        final Field<String> text(String name) {
            return column(name, SQLDataType.VARCHAR);
        }
    }

    static final class ArtistTable extends Base {
        final Field<Integer> id = integer("artist_id");
        final Field<String> name = text("name");

        ArtistTable() {
            super("artist");
        }
    }

    static final class AlbumTable extends Base {
        final Field<Integer> id = integer("album_id");
        final Field<String> title = text("title");
        final Field<Integer> artistId = integer("artist_id");

        AlbumTable() {
            super("album");
        }
    }

    static final class TrackTable extends Base {
        final Field<Integer> id = integer("track_id");
        final Field<String> name = text("name");
        final Field<Integer> albumId = integer("album_id");
        final Field<Integer> mediaTypeId = integer("media_type_id");
        final Field<Integer> genreId = integer("genre_id");
        final Field<String> composer = text("composer");
        final Field<Integer> milliseconds = integer("milliseconds");
        final Field<Integer> bytes = integer("bytes");
        final Field<BigDecimal> unitPrice = column("unit_price", SQLDataType.NUMERIC(10, 2));

        TrackTable() {
            super("track");
        }
    }

    static final class LineTable extends Base {
        final Field<Integer> id = integer("invoice_line_id");
        final Field<Integer> invoiceId = integer("invoice_id");
        final Field<Integer> trackId = integer("track_id");
        final Field<BigDecimal> unitPrice = column("unit_price", SQLDataType.NUMERIC(10, 2));
        final Field<Integer> quantity = integer("quantity");

        LineTable() {
            super("invoice_line");
        }
    }

    static final class DeviceTable extends Base {
        final Field<Integer> id = integer("device_id");
        final Field<String> name = text("name");

        DeviceTable() {
            super("device");
        }
    }

    static final class ReadingTable extends Base {
        final Field<Integer> id = integer("reading_id");
        final Field<Integer> deviceId = integer("device_id");
        final Field<Integer> tick = integer("tick");
        final Field<Integer> amount = integer("amount");

        ReadingTable() {
            super("reading");
        }
    }
}
