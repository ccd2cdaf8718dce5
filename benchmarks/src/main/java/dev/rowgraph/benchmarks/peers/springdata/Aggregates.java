package dev.rowgraph.benchmarks.peers.springdata;

import dev.rowgraph.benchmarks.data.Rows;
import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.MappedCollection;
import org.springframework.data.relational.core.mapping.Table;

/** Each table as an aggregate of its own, and an artist as one that holds its albums and tracks. */
final class Aggregates {
    private Aggregates() {}

    record Artist(@Id @Nullable Integer artistId, String name) {}

    record Album(
            @Id @Nullable Integer albumId,
            String title,
            @Nullable Integer artistId) {}

    record Track(
            @Id @Nullable Integer trackId,
            String name,
            @Nullable Integer albumId,
            int mediaTypeId,
            @Nullable Integer genreId,
            @Nullable String composer,
            int milliseconds,
            @Nullable Integer bytes,
            BigDecimal unitPrice) {
        static Track of(Rows.Track track, @Nullable Integer album) {
            return new Track(
                    null,
                    track.name(),
                    album,
                    track.mediaTypeId(),
                    track.genreId(),
                    track.composer(),
                    track.milliseconds(),
                    track.bytes(),
                    track.unitPrice());
        }
    }

    record InvoiceLine(@Id int invoiceLineId, int invoiceId, int trackId, BigDecimal unitPrice, int quantity) {}

    record Device(@Id int deviceId, String name) {}

    record Reading(@Id int readingId, int deviceId, int tick, int amount) {}

    @Table("artist")
    record WholeArtist(
            @Id int artistId,
            String name,
            @MappedCollection(idColumn = "artist_id") Set<WholeAlbum> albums) {}

    @Table("album")
    record WholeAlbum(
            @Id int albumId,
            String title,
            @MappedCollection(idColumn = "album_id") Set<Track> tracks) {}
}
