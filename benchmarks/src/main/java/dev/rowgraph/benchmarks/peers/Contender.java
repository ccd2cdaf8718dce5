package dev.rowgraph.benchmarks.peers;

import dev.rowgraph.benchmarks.peers.hibernate.HibernateEntry;
import dev.rowgraph.benchmarks.peers.jdbc.JdbcEntry;
import dev.rowgraph.benchmarks.peers.jimmer.JimmerEntry;
import dev.rowgraph.benchmarks.peers.jooq.JooqEntry;
import dev.rowgraph.benchmarks.peers.rowgraph.EntitiesEntry;
import dev.rowgraph.benchmarks.peers.rowgraph.RecordsEntry;
import dev.rowgraph.benchmarks.peers.springdata.SpringDataEntry;
import java.util.List;
import java.util.function.BiFunction;
import javax.sql.DataSource;

/**
 * An entry before it is started.
 *
 * @param start is told whether the database is PostgreSQL, and not H2
 */
record Contender(String id, String caption, BiFunction<DataSource, Boolean, Entry> start) {
    static final Contender BASELINE = new Contender("jdbc", "JDBC", JdbcEntry::new);
    static final List<Contender> OTHERS = List.of(
            new Contender("entities", "Rowgraph entities", (source, postgres) -> new EntitiesEntry(source)),
            new Contender("records", "Rowgraph records", (source, postgres) -> new RecordsEntry(source)),
            new Contender("hibernate", "Hibernate", HibernateEntry::new),
            new Contender("jooq", "jOOQ", JooqEntry::new),
            new Contender("spring-data", "Spring Data JDBC", SpringDataEntry::new),
            new Contender("jimmer", "Jimmer", JimmerEntry::new));
}
