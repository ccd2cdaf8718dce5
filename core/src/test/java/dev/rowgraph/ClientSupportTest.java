package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What editors need of the domain and the store. */
class ClientSupportTest {
    private static final EntityType MEMBER = EntityType.of("member");
    private static final ToOne PROFILE = MEMBER.toOne("profile");

    private Database database;
    private EntityStore store;

    @BeforeEach
    void createSchema() {
        database = TestDatabase.H2.create().run("""
                create table member (id int primary key, joined date, twice int {computed id * 2});
                create table profile (member_id int primary key references member, motto varchar(9));
                insert into member (id) values (1), (2);
                insert into profile values (1, 'one'), (2, 'two')
                """);
        store = JdbcEntityStore.of(database.dataSource());
    }

    @AfterEach
    void dropSchema() {
        database.close();
    }

    private Entity member(int id) {
        return store.selectSingle(Select.byKey(store.domain().key(MEMBER, id)).include(PROFILE));
    }

    @Test
    void aSaveDeletesTheRowOfAToOneOnce() {
        Entity member = member(1);
        Entity profile = member.get(PROFILE);
        member.delete(PROFILE, profile);
        assertThat(member.get(PROFILE)).isNull();
        member.revert();
        assertThat(member.get(PROFILE)).isSameAs(profile);
        member.delete(PROFILE, profile);
        Entity saved = store.save(member.immutable());
        assertThat(database.record(() -> store.save(saved)).statements()).isEmpty();
        assertThat(database.jdbc().queryForList("select motto from profile", String.class))
                .containsExactly("two");
    }

    @Test
    void onlyARowThatRefersToThisOneCanBeDeletedThroughIt() {
        Entity member = member(1);
        Entity other = member(2).get(PROFILE);
        member.delete(PROFILE, other);
        assertThatThrownBy(() -> store.save(member)).isInstanceOf(MissingReferenceException.class);
        assertThatThrownBy(() -> other.delete(other.type().toOne("member"), member))
                .hasMessageContaining("is a foreign key");
    }

    @Test
    void anAttributeReadsItsOwnTextAndSaysWhetherItIsAutomatic() {
        TypeInfo type = store.domain().type(MEMBER);
        AttributeInfo joined = type.attribute(MEMBER.column("joined", LocalDate.class));
        assertThat(joined.parse(joined.format(LocalDate.of(2026, 3, 1)))).isEqualTo(LocalDate.of(2026, 3, 1));
        assertThatThrownBy(() -> joined.parse("soon"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("must be a date");
        assertThat(type.attributes()).map(AttributeInfo::automatic).containsExactly(false, false, true);
    }
}
