package dev.rowgraph.benchmarks.peers.jimmer;

import java.math.BigDecimal;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.JoinColumn;
import org.babyfish.jimmer.sql.ManyToOne;

@Entity
public interface InvoiceLine {
    @Id
    int invoiceLineId();

    int invoiceId();

    @ManyToOne
    @JoinColumn(name = "track_id")
    Track track();

    BigDecimal unitPrice();

    int quantity();
}
