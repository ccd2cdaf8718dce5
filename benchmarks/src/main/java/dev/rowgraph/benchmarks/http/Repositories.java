package dev.rowgraph.benchmarks.http;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.rest.core.annotation.RestResource;

/** Spring Data REST nests only what has no repository, so an album's tracks are a class of their own. */
@SuppressWarnings("NullAway.Init")
public final class Repositories {
    private static final String KEYS = "pooled_key";

    private Repositories() {}

    public interface Tracks extends JpaRepository<Track, Integer> {
        /** Unlike a page, a slice runs no count. */
        @RestResource(path = "slice")
        Slice<Track> findAllBy(Pageable page);
    }

    public interface Artists extends JpaRepository<Artist, Integer> {}

    @Entity(name = "Artist")
    public static class Artist {
        @Id
        @GeneratedValue(generator = KEYS)
        @SequenceGenerator(name = KEYS, allocationSize = 1000)
        public Integer artistId;

        public String name;

        @OneToMany(cascade = CascadeType.PERSIST)
        @JoinColumn(name = "artist_id", nullable = false, updatable = false)
        public List<Album> albums;
    }

    @Entity(name = "Album")
    public static class Album {
        @Id
        @GeneratedValue(generator = KEYS)
        @SequenceGenerator(name = KEYS, allocationSize = 1000)
        public Integer albumId;

        public String title;

        @OneToMany(cascade = CascadeType.PERSIST)
        @JoinColumn(name = "album_id", nullable = false, updatable = false)
        public List<AlbumTrack> tracks;
    }

    @MappedSuperclass
    public static class TrackColumns {
        @Id
        @GeneratedValue(generator = KEYS)
        @SequenceGenerator(name = KEYS, allocationSize = 1000)
        public Integer trackId;

        public String name;
        public int mediaTypeId;
        public @Nullable Integer genreId;
        public @Nullable String composer;
        public int milliseconds;
        public @Nullable Integer bytes;
        public BigDecimal unitPrice;
    }

    @Entity(name = "AlbumTrack")
    @Table(name = "track")
    public static class AlbumTrack extends TrackColumns {}

    @Entity(name = "Track")
    public static class Track extends TrackColumns {
        @jakarta.persistence.Column(name = "album_id")
        public @Nullable Integer albumId;
    }
}
