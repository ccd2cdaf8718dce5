package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.Shop.Customer;
import dev.rowgraph.domain.Shop.Invoice;
import dev.rowgraph.query.Select;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

class RelationDefinitionTest extends DefinitionTest {
    interface Visit {
        EntityType TYPE = EntityType.of("visit");
        Column<Long> GUEST_NO = TYPE.column("guestNo", Long.class);
        ToOne GUEST = TYPE.toOne("guest");
    }

    private static final ToMany VISITS = Customer.TYPE.toMany("visits");

    @Test
    void aForeignKeyGetsItsNamesAndTheAttributesToLoad() {
        schema(Shop.SCHEMA);
        ToOne payer = Invoice.TYPE.toOne("payer");
        ToMany debts = Customer.TYPE.toMany("debts");
        define(
                Invoice.TYPE
                        .define()
                        .foreignKey(
                                payer,
                                List.of(Invoice.CUSTOMER_ID),
                                key -> key.inverse(debts)
                                        .attributes(Customer.NAME)
                                        .caption("Paid by")),
                Customer.TYPE.define().relation(debts, relation -> relation.caption("Owes")));
        Select first = Select.from(Invoice.TYPE).limit(1);

        Entity ada = store.selectSingle(first.include(payer)).get(payer);
        assertThat(ada.get(Customer.NAME)).isEqualTo("Ada");
        assertThat(ada.contains(Customer.NOTES)).isFalse();
        assertThat(store.selectSingle(first.include(payer, each -> each.attributes(Customer.NOTES)))
                        .get(payer)
                        .get(Customer.NOTES))
                .isEqualTo("pays late");
        assertThat(values(Customer.NAME, debts.none())).containsExactly("Cy");
        assertThat(store.domain().types().stream()
                        .flatMap(type -> type.relations().stream())
                        .map(RelationInfo::caption))
                .containsExactlyInAnyOrder("Owes", "Paid by");
    }

    @Test
    void aRelationTellsWhatItsDefinitionHasSet() {
        schema(Shop.SCHEMA + "; create table visit (id {identity}, guest_no bigint)");
        define(Visit.TYPE
                .define()
                .foreignKey(
                        Visit.GUEST,
                        List.of(Visit.GUEST_NO),
                        guest -> guest.soft()
                                .references(Customer.TYPE)
                                .referenceDepth(2)
                                .attributes(Customer.NAME)
                                .readOnly(Visit.GUEST_NO)));
        RelationInfo guest = store.domain().type(Visit.TYPE).relations().get(0);
        RelationInfo discovered = store.domain().type(Invoice.TYPE).relations().get(0);

        assertThat(guest.soft()).isTrue();
        assertThat(guest.referenceDepth()).hasValue(2);
        assertThat(guest.attributes()).contains(List.of(Customer.NAME));
        assertThat(guest.readOnlyColumns()).containsExactly(Visit.GUEST_NO);
        assertThat(discovered.soft()).isFalse();
        assertThat(discovered.referenceDepth()).isEmpty();
        assertThat(discovered.attributes()).isEmpty();
        assertThat(discovered.readOnlyColumns()).isEmpty();
        assertThat(discovered.junctionColumns()).isEmpty();
    }

    @Test
    void aSoftForeignKeyIsNoObstacleToADelete() {
        schema(Shop.SCHEMA + "; create table visit (id {identity}, guest_no bigint)");
        define(Visit.TYPE
                .define()
                .foreignKey(
                        Visit.GUEST,
                        List.of(Visit.GUEST_NO),
                        guest -> guest.soft().references(Customer.TYPE).inverse(VISITS)));
        Entity di = entity(Customer.TYPE)
                .with(Customer.ID, 4)
                .with(Customer.NAME, "Di")
                .build();
        Select visits = Select.from(Visit.TYPE).include(Visit.GUEST);

        store.insert(entity(Visit.TYPE).with(Visit.GUEST, di).build());
        assertThat(store.selectSingle(visits).get(Visit.GUEST).get(Customer.NAME))
                .isEqualTo("Di");
        assertThat(values(VISITS, Select.from(Customer.TYPE).include(VISITS)))
                .extracting(List::size)
                .containsExactly(0, 0, 0, 1);
        assertThat(store.dependents(List.of(di))).isEmpty();

        store.delete(di);
        Entity dangling = store.selectSingle(visits);
        assertThat(dangling.get(Visit.GUEST)).isNull();
        assertThat(dangling.get(Visit.GUEST_NO)).isEqualTo(4L);
    }

    private void tenants() {
        schema("""
            create table team (org int not null, num int not null, primary key (org, num));
            create table player (org int not null, num int not null, team_num int, primary key (org, num),
                foreign key (org, team_num) references team (org, num));
            insert into team values (1, 1), (1, 2), (2, 3);
            insert into player values (1, 1, 1), (1, 2, null), (2, 1, null)
            """);
    }

    private static final EntityType TEAM = EntityType.of("team");
    private static final EntityType PLAYER = EntityType.of("player");

    private static Column<Integer> number(EntityType type, String name) {
        return type.column(name, Integer.class);
    }

    @Test
    void aToOneLeavesItsReadOnlyColumnsAlone() {
        tenants();
        ToOne team = PLAYER.toOne("team");
        Column<Integer> org = number(PLAYER, "org");
        define(PLAYER.define().foreignKey(team, List.of(org, number(PLAYER, "teamNum")), key -> key.readOnly(org)));
        Entity player = row(PLAYER, 1, 1);

        player.set(team, row(TEAM, 1, 2));
        store.update(player);
        assertThat(stored("select team_num from player where org = 1 and num = 1"))
                .containsExactly("2");

        Entity foreign = row(TEAM, 2, 3);
        assertThatThrownBy(() -> {
                    player.set(team, foreign);
                    store.update(player);
                })
                .isInstanceOfAny(IllegalArgumentException.class, DataAccessException.class);
        assertThat(player.get(org)).isOne();
        assertThat(stored("select org from player order by org")).containsExactly("1", "1", "2");
    }

    @Test
    void aJunctionWithoutConstraintsIsCompositeOnBothSides() {
        tenants();
        schema("create table fandom (id {identity}, a int, b int, c int, d int)");
        EntityType fandom = EntityType.of("fandom");
        ToMany favourites = PLAYER.toMany("favourites");
        ToMany fans = TEAM.toMany("fans");
        define(PLAYER.define()
                .junction(
                        favourites,
                        fandom,
                        TEAM,
                        junction -> junction.from(number(fandom, "a"), number(fandom, "b"))
                                .to(number(fandom, "c"), number(fandom, "d"))
                                .inverse(fans)));
        assertThat(store.domain().type(PLAYER).relations())
                .filteredOn(relation -> relation.relation().equals(favourites))
                .flatMap(relation -> relation.junctionColumns().keySet())
                .containsExactly(number(fandom, "c"), number(fandom, "d"));
        Entity player = row(PLAYER, 2, 1);
        List<Entity> teams = store.select(Select.from(TEAM));

        teams.forEach(team -> player.add(favourites, team));
        store.save(player);
        assertThat(values(
                        favourites,
                        Select.from(PLAYER)
                                .include(favourites, each -> each.offset(1).limit(1))))
                .extracting(Entities::keys)
                .containsExactly(List.of(), List.of(), List.of(teams.get(1).key()));

        player.unlink(favourites, teams.get(0));
        store.save(player);
        assertThat(values(number(TEAM, "num"), fans.any())).containsExactly(2, 3);
        assertThat(store.domain().type(fandom).relations()).isEmpty();
        store.delete(player, favourites);
        assertThat(stored("select id from fandom")).isEmpty();
        assertThat(store.count(Select.from(TEAM))).isEqualTo(3);
    }

    @Test
    void aJunctionFromATypeToItselfIsRenamed() {
        schema(Shop.SCHEMA + """
            ; create table referral (by_id int not null, of_id int not null, primary key (by_id, of_id),
                foreign key (by_id) references customer (id), foreign key (of_id) references customer (id));
            insert into referral values (1, 2), (1, 3)
            """);
        EntityType referral = EntityType.of("referral");
        ToMany referred = Customer.TYPE.toMany("referred");
        ToMany referrers = Customer.TYPE.toMany("referrers");
        define(Customer.TYPE
                .define()
                .junction(
                        referred,
                        referral,
                        Customer.TYPE,
                        junction -> junction.from(number(referral, "byId")).inverse(referrers)));

        assertThat(values(Customer.NAME, referred.any())).containsExactly("Ada");
        assertThat(values(Customer.NAME, referrers.any())).containsExactly("Bo", "Cy");
        assertThat(store.domain().type(Customer.TYPE).relations())
                .filteredOn(relation -> relation.junction().isPresent())
                .hasSize(2);
    }
}
