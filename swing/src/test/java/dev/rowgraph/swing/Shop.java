package dev.rowgraph.swing;

import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToOne;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;

/** The tests' schema. Every test starts with the same rows. */
final class Shop {
    static final EntityType CUSTOMER = EntityType.of("customer");
    static final TextColumn NAME = CUSTOMER.text("name");
    static final TextColumn CITY = CUSTOMER.text("city");
    static final EntityType PURCHASE = EntityType.of("purchase");
    static final ToOne BUYER = PURCHASE.toOne("customer");
    static final EntityType LINE = EntityType.of("line");
    static final EntityType SAMPLE = EntityType.of("sample");

    static final Database DATABASE = TestDatabase.H2.create().run("""
            create table customer (id {identity}, name varchar(40) not null unique, city varchar(20), visits int check (visits < 1000));
            create table account (customer_id int primary key references customer, iban varchar(34));
            create table purchase (id {identity}, title varchar(40) not null, amount decimal(7, 2), customer_id int not null references customer);
            create table line (id {identity}, product varchar(40) not null, purchase_id int not null references purchase);
            create table sample (id {identity}, whole int, big bigint, price decimal(7, 2), ratio real, exact double precision,
                flag boolean not null, maybe boolean, word varchar(20), story varchar(900), mood enum('calm', 'wild'), token uuid,
                born date, alarm time, call time with time zone, seen timestamp, sent timestamp with time zone, photo varbinary(4),
                extra json, tags varchar(9) array, twice int generated always as (whole * 2));
            create view cities as select city, count(*) as customers from customer group by city
            """);

    private Shop() {}

    static void reset() {
        for (String table : List.of("sample", "line", "purchase", "account", "customer")) {
            DATABASE.run("delete from " + table);
        }
        for (String table : List.of("sample", "line", "purchase", "customer")) {
            DATABASE.run("alter table " + table + " alter column id restart with 100");
        }
        DATABASE.run("""
                insert into customer values (1, 'Harbour Books', 'Oslo', 3), (2, 'Alder Cafe', 'Turku', 12), (3, 'Harp Shop', null, null);
                insert into purchase values (1, 'Shelves', 120.50, 1), (2, 'Lamps', 80, 1), (3, 'Cups', 15, 2);
                insert into line values (1, 'Oak board', 1), (2, 'Bracket', 1)
                """);
    }
}
