package dev.rowgraph.benchmarks.peers.jimmer;

import java.util.List;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.GeneratedValue;
import org.babyfish.jimmer.sql.GenerationType;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.JoinColumn;
import org.babyfish.jimmer.sql.ManyToOne;
import org.babyfish.jimmer.sql.OneToMany;
import org.babyfish.jimmer.sql.OrderedProp;

@Entity
public interface Album {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    int albumId();

    String title();

    @ManyToOne
    @JoinColumn(name = "artist_id")
    Artist artist();

    @OneToMany(mappedBy = "album", orderedProps = @OrderedProp("trackId"))
    List<Track> tracks();
}
