package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.OnH2AndPostgres;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Rows whose key takes a part from their parent, which a body may leave out. */
@OnH2AndPostgres
class DependentRowsTest {

    private final Database database;
    private final Api api;

    DependentRowsTest(TestDatabase kind) {
        database = kind.create().run("""
                create table bill (id int primary key);
                create table line (bill_id int references bill, num int, qty int default 1, primary key (bill_id, num));
                create table remark (bill_id int, num int, pos int, body varchar(20), primary key (bill_id, num, pos),
                  foreign key (bill_id, num) references line);
                insert into bill values (1), (2);
                insert into line values (1, 1, 1), (1, 2, 1), (2, 1, 1);
                insert into remark values (1, 2, 1, 'a'), (1, 2, 2, 'b')
                """);
        api = Api.over(JdbcEntityStore.of(database.dataSource())).serve();
    }

    @AfterEach
    void drop() {
        database.close();
    }

    @Test
    void aMemberIsDeletedByItsOwnPartOfTheKey() {
        api.patch(
                        "bill/1",
                        "{'lines': [{'num': 1, '@delete': true}, {'num': 2, 'qty': 6, 'remarks': [{'pos': 1, '@delete': true}]}]}")
                .ok();

        assertThat(api.get("line").pluck("qty")).containsExactly("6", "1");
        assertThat(api.get("remark").pluck("body")).containsExactly("b");
        api.patch("bill/2", "{'lines': [{'num': 2, '@delete': true}]}").problem(409, "missing-reference");
        api.patch("bill/2", "{'lines': [{'num': 1, '@unlink': true}]}").problem(422, "invalid", "delete it instead");
    }

    @Test
    void aRelationsRouteInsertsAMemberThatHasOnlyItsOwnPartOfTheKey() {
        api.post("bill/1/lines", "{'num': 9}").is("{'billId': 1, 'num': 9, 'qty': 1}");
        api.post("bill/1/lines", "{'num': 9}").problem(409, "duplicate");
    }
}
