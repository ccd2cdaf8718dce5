package dev.rowgraph.benchmarks.peers.jimmer;

import java.math.BigDecimal;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.GeneratedValue;
import org.babyfish.jimmer.sql.GenerationType;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.IdView;
import org.babyfish.jimmer.sql.JoinColumn;
import org.babyfish.jimmer.sql.ManyToOne;
import org.jspecify.annotations.Nullable;

@Entity
public interface Track {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    int trackId();

    String name();

    @ManyToOne
    @JoinColumn(name = "album_id")
    @Nullable
    Album album();

    @IdView("album")
    @Nullable
    Integer albumId();

    int mediaTypeId();

    @Nullable
    Integer genreId();

    @Nullable
    String composer();

    int milliseconds();

    @Nullable
    Integer bytes();

    BigDecimal unitPrice();
}
