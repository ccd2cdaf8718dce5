package dev.rowgraph.benchmarks.peers.rowgraph;

import dev.rowgraph.benchmarks.data.Telemetry;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Album;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Artist;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Device;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.InvoiceLine;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Reading;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Track;
import dev.rowgraph.query.Select;

/** Each select is built anew for every call, as it is in an application whose values change. */
public final class Selects {
    private Selects() {}

    static Select lines() {
        return Select.from(InvoiceLine.TYPE)
                .limit(Workload.LINES)
                .include(InvoiceLine.TRACK, track -> track.include(Track.ALBUM, album -> album.include(Album.ARTIST)));
    }

    static Select tree() {
        return Select.from(Artist.TYPE)
                .limit(Workload.ARTISTS)
                .include(Artist.ALBUMS, albums -> albums.include(Album.TRACKS));
    }

    static Select pagedTree() {
        return Select.from(Artist.TYPE)
                .limit(Workload.ARTISTS)
                .include(
                        Artist.ALBUMS,
                        albums -> albums.limit(Workload.ALBUMS_OF_EACH)
                                .include(Album.TRACKS, tracks -> tracks.limit(Workload.TRACKS_OF_EACH)));
    }

    public static Select latestReadings() {
        return Select.from(Device.TYPE)
                .limit(Telemetry.DEVICES)
                .include(
                        Device.READINGS,
                        readings -> readings.orderBy(Reading.TICK.descending()).limit(Workload.READINGS_OF_EACH));
    }
}
