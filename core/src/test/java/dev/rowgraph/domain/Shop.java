package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;

/** The handles and tables that most tests of definitions share. */
final class Shop {
    static final String SCHEMA = """
        create table customer (id int not null primary key, name varchar(20) not null, email varchar(40),
            notes varchar(200), revision int);
        create table invoice (id int not null primary key, customer_id int, total int, state varchar(10),
            foreign key (customer_id) references customer (id));
        insert into customer values (1, 'Ada', 'ada@example.org', 'pays late', 1), (2, 'Bo', null, null, 1),
            (3, 'Cy', 'broken', null, 1);
        insert into invoice values (1, 1, 10, 'open'), (2, 1, 30, 'paid'), (3, 2, 5, 'open'), (4, null, 7, 'open')
        """;

    private Shop() {}

    interface Customer {
        EntityType TYPE = EntityType.of("customer");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        TextColumn NOTES = TYPE.text("notes");
        Column<Integer> REVISION = TYPE.column("revision", Integer.class);
        Column<Long> INVOICE_COUNT = TYPE.column("invoiceCount", Long.class);
        ToMany INVOICES = TYPE.toMany("invoices");
    }

    interface Invoice {
        EntityType TYPE = EntityType.of("invoice");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        Column<Integer> CUSTOMER_ID = TYPE.column("customerId", Integer.class);
        Column<Integer> TOTAL = TYPE.column("total", Integer.class);
        TextColumn STATE = TYPE.text("state");
        ToOne CUSTOMER = TYPE.toOne("customer");
        Attribute<String> HEADING = TYPE.attribute("heading", String.class);
    }
}
