package dev.rowgraph.benchmarks.peers.jimmer;

import java.util.List;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.GeneratedValue;
import org.babyfish.jimmer.sql.GenerationType;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.OneToMany;
import org.babyfish.jimmer.sql.OrderedProp;

@Entity
public interface Artist {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    int artistId();

    String name();

    @OneToMany(mappedBy = "artist", orderedProps = @OrderedProp("albumId"))
    List<Album> albums();
}
