package dev.rowgraph.benchmarks.peers.hibernate;

import dev.rowgraph.benchmarks.data.Rows;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.SequenceGenerator;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JPA entities. */
@SuppressWarnings("NullAway.Init")
public final class Model {
    static final List<Class<?>> CLASSES =
            List.of(Artist.class, Album.class, Track.class, InvoiceLine.class, Device.class, Reading.class);

    private static final String KEYS = "pooled_key";

    private Model() {}

    @Entity(name = "Artist")
    public static class Artist {
        @Id
        @GeneratedValue(generator = KEYS)
        @SequenceGenerator(name = KEYS, allocationSize = 1000)
        public Integer artistId;

        public String name;

        @OneToMany(mappedBy = "artist", cascade = CascadeType.PERSIST)
        @OrderBy
        public Set<Album> albums = new LinkedHashSet<>();
    }

    @Entity(name = "Album")
    public static class Album {
        @Id
        @GeneratedValue(generator = KEYS)
        @SequenceGenerator(name = KEYS, allocationSize = 1000)
        public Integer albumId;

        public String title;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "artist_id")
        public Artist artist;

        @OneToMany(mappedBy = "album", cascade = CascadeType.PERSIST)
        @OrderBy
        public Set<Track> tracks = new LinkedHashSet<>();

        /** A proxy answers this without loading. */
        public Integer getAlbumId() {
            return albumId;
        }
    }

    @Entity(name = "Track")
    public static class Track {
        @Id
        @GeneratedValue(generator = KEYS)
        @SequenceGenerator(name = KEYS, allocationSize = 1000)
        public Integer trackId;

        public String name;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "album_id")
        public Album album;

        public int mediaTypeId;
        public @Nullable Integer genreId;
        public @Nullable String composer;
        public int milliseconds;
        public @Nullable Integer bytes;
        public BigDecimal unitPrice;

        static Track of(Rows.Track values, Album album) {
            Track track = new Track();
            track.name = values.name();
            track.album = album;
            track.mediaTypeId = values.mediaTypeId();
            track.genreId = values.genreId();
            track.composer = values.composer();
            track.milliseconds = values.milliseconds();
            track.bytes = values.bytes();
            track.unitPrice = values.unitPrice();
            return track;
        }

        Integer albumId() {
            return album.getAlbumId();
        }
    }

    @Entity(name = "InvoiceLine")
    public static class InvoiceLine {
        @Id
        public Integer invoiceLineId;

        public int invoiceId;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "track_id")
        public Track track;

        public BigDecimal unitPrice;
        public int quantity;
    }

    @Entity(name = "Device")
    public static class Device {
        @Id
        public Integer deviceId;

        public String name;
    }

    @Entity(name = "Reading")
    public static class Reading {
        @Id
        public Integer readingId;

        public int deviceId;
        public int tick;
        public int amount;
    }
}
