package dev.rowgraph.benchmarks.peers.jimmer;

import java.util.List;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.OneToMany;

@Entity
public interface Device {
    @Id
    int deviceId();

    String name();

    @OneToMany(mappedBy = "device")
    List<Reading> readings();
}
