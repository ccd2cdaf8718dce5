package dev.rowgraph.benchmarks;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Locale;

/** How long a large schema takes to become a domain. */
final class DiscoverySection implements Section {
    private static final int TABLES = 500;
    private static final String TABLE = """
            create table thing_%1$d (
                id {identity}, code varchar(20) not null unique, name varchar(100), note {text},
                price decimal(10, 2) default 0, amount int, active boolean, created {timestamp}, owner_id int, origin_id int,
                foreign key (owner_id) references thing_%2$d (id), foreign key (origin_id) references thing_%3$d (id));
            create index thing_%1$d_name on thing_%1$d (name)""";

    @Override
    public String name() {
        return "discovery";
    }

    @Override
    public void run(Options options, Report report) {
        Table table = new Table("database", "first time", "median of the next");
        for (TestDatabase kind : options.databases(
                TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.SQLITE, TestDatabase.H2)) {
            try (Database database = kind.create()) {
                for (int i = 0; i < TABLES; i++) {
                    database.run(TABLE.formatted(i, Math.max(0, i - 1), i / 2));
                }
                long start = System.nanoTime();
                discover(database);
                long first = System.nanoTime() - start;
                Rounds.Cost later = Rounds.measure(List.of(new Rounds.Task(() -> discover(database))), options.time(2))
                        .get(0);
                table.row(
                        kind.name().toLowerCase(Locale.ROOT),
                        Table.time((double) first),
                        Table.time(later.nanos().median()));
            }
        }
        report.add(name(), table);
    }

    private static Domain discover(Database database) {
        Domain domain = Domain.builder().discover(database.dataSource());
        int relations = domain.types().stream()
                .mapToInt(type -> type.relations().size())
                .sum();
        if (domain.types().size() != TABLES || relations != 4 * TABLES) {
            throw new IllegalStateException(
                    "Found " + domain.types().size() + " types and " + relations + " relations");
        }
        return domain;
    }
}
