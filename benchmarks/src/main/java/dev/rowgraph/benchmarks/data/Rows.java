package dev.rowgraph.benchmarks.data;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the workloads read and write. A row that is not stored yet has no key. */
public final class Rows {
    private Rows() {}

    public record Track(
            @Nullable Integer trackId,
            String name,
            @Nullable Integer albumId,
            int mediaTypeId,
            @Nullable Integer genreId,
            @Nullable String composer,
            int milliseconds,
            @Nullable Integer bytes,
            BigDecimal unitPrice) {}

    public record Album(@Nullable Integer albumId, String title, List<Track> tracks) {}

    public record Artist(@Nullable Integer artistId, String name, List<Album> albums) {}

    public record Line(int invoiceLineId, int invoiceId, BigDecimal unitPrice, int quantity, LineTrack track) {}

    public record LineTrack(
            int trackId,
            String name,
            int mediaTypeId,
            @Nullable Integer genreId,
            @Nullable String composer,
            int milliseconds,
            @Nullable Integer bytes,
            BigDecimal unitPrice,
            LineAlbum album) {}

    public record LineAlbum(int albumId, String title, LineArtist artist) {}

    public record LineArtist(int artistId, String name) {}

    public record Reading(int readingId, int deviceId, int tick, int amount) {}

    public record Device(int deviceId, String name, List<Reading> readings) {}
}
