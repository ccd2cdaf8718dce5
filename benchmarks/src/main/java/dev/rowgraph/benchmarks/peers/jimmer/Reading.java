package dev.rowgraph.benchmarks.peers.jimmer;

import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.IdView;
import org.babyfish.jimmer.sql.JoinColumn;
import org.babyfish.jimmer.sql.ManyToOne;

@Entity
public interface Reading {
    @Id
    int readingId();

    @ManyToOne
    @JoinColumn(name = "device_id")
    Device device();

    @IdView("device")
    int deviceId();

    int tick();

    int amount();
}
