package dev.rowgraph.benchmarks.data;

import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;

/** Devices and their readings: a few parents with very many children. */
public final class Telemetry {
    public static final int DEVICES = 20;

    private Telemetry() {}

    public static void create(Database database, int readingsOfEach) {
        boolean sqlite = database.kind() == TestDatabase.SQLITE;
        String foreignKey = "foreign key (device_id) references device (device_id)";
        database.run("""
                create table device (device_id int primary key, name varchar(40) not null);
                create table reading (reading_id %s primary key, device_id int not null, tick int not null, amount int not null%s);
                insert into device select x, concat('Device ', x) from %s;
                insert into reading select x, 1 + mod(x, %d), floor(x / 40), mod(x, 997) from %s;
                create index reading_by_device on reading (device_id, tick, reading_id)
                """.formatted(
                        sqlite ? "integer" : "int",
                        sqlite ? ", " + foreignKey : "",
                        Servers.series(database, DEVICES),
                        DEVICES,
                        Servers.series(database, DEVICES * readingsOfEach)));
        if (!sqlite) {
            // Checking all rows at once is quicker than checking each as it comes.
            database.run("alter table reading add " + foreignKey);
        }
        Servers.analyze(database, "device", "reading");
    }
}
