package dev.rowgraph.web.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ValidationException;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Person;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.web.Operation;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.PermissionDeniedDataAccessException;

/** The writes that take more than one operation of a batch, or that only a server refuses. */
class RemoteWriteTest extends RemoteTest {
    RemoteWriteTest() {
        super(api -> api.limit(Limit.MAX_BODY_SIZE, 100_000));
    }

    @Test
    void aChildThatIsListedBeforeItsHolderStillGetsItsKey() {
        Entity dawn = album("Dawn");

        store.insertAll(List.of(dawn, track("Loose"), artist("Nova", dawn)));

        assertStored("select title, name from album join artist on artist.id = artist_id")
                .containsExactly("Dawn Nova");
        assertThat(dawn.exists()).isTrue();
    }

    @Test
    void aNewRootSavesTheChangesOfWhatItReaches() {
        Entity nova = store.insert(artist("Nova"));
        store.insert(label("emr", "Emerald"));
        Entity one = store.insert(track("One"));
        Entity dawn = with(album("Dawn", with(one, Track.NAME, "Uno")), Album.ARTIST, with(nova, Artist.COUNTRY, "NO"));

        store.save(with(dawn, Album.LABEL, label("emr", "Renamed")));

        assertStored(
                        "select t.name, country, l.name from track t join album a on a.id = album_id join artist r on r.id = artist_id join label l on code = label_code")
                .containsExactly("Uno NO Renamed");
        assertThat(List.of(dawn, nova, one)).noneMatch(Entity::modified);
    }

    @Test
    void aChangedKeyCountsTheVersionUpOnceAndNoticesARival() {
        Entity account = store.insert(account(1, 10));
        Entity stale = account.copy();

        store.update(with(with(account, Account.ID, 2), Account.BALANCE, 11));
        store.insert(with(account(1, 0), Account.VERSION, 5));

        assertThat(account.get(Account.VERSION)).isOne();
        assertThat(account.modified()).isFalse();
        assertThatThrownBy(() -> store.update(with(stale, Account.ID, 3))).isInstanceOf(ConflictException.class);
        assertStored("select id, balance from account order by id").containsExactly("1 0", "2 11");
    }

    @Test
    void aNestedRowWithANaturalKeyThatHasGoneIsNotInsertedAgain() {
        Entity plan = task("a", 1, "Plan");
        Entity draft = store.insertAll(List.of(task("a", 2, "Draft"), plan)).get(0);
        database.run("delete from task where nr = 2");

        plan.add(Task.SUBTASKS, with(draft, Task.TITLE, "Redraft"));

        assertThatThrownBy(() -> store.save(plan)).isInstanceOf(ConflictException.class);
        assertStored("select title from task").containsExactly("Plan");
    }

    @Test
    void aViolationThatOnlyTheServerFindsPointsAtItsEntity() {
        Entity untitled = entity(Album.TYPE).build();

        assertThatExceptionOfType(ValidationException.class)
                .isThrownBy(() ->
                        store.insertAll(List.of(label("emr", "Emerald"), artist("Nova", album("Dawn"), untitled))))
                .satisfies(failure -> assertThat(failure.violations())
                        .singleElement()
                        .satisfies(violation -> {
                            assertThat(violation.path()).isEqualTo("/1/albums/1/title");
                            assertThat(violation.entity()).containsSame(untitled);
                            assertThat(violation.attribute()).contains(Album.TITLE);
                        }));
        assertStored("select code from label").isEmpty();
    }

    @Test
    void aWriteAboveALimitIsRefusedBeforeItIsSent() {
        List<Entity> many = IntStream.range(0, 5000)
                .mapToObj(i -> track("Number " + i + " of many"))
                .toList();
        Entity chain = Stream.iterate(person("top"), boss -> with(person("below"), Person.BOSS, boss))
                .skip(10_000)
                .findFirst()
                .orElseThrow();

        assertThat(statements(() -> {
                    assertThatThrownBy(() -> store.insertAll(many)).hasMessageContaining("rowgraph.rest.max-body-size");
                    assertThatThrownBy(() -> store.insert(chain))
                            .hasMessageContaining("rowgraph.rest.max-body-nesting");
                }))
                .isEmpty();
    }

    @Test
    void theServersRulesShowInTheDomainAndInRefusals() {
        addSample();
        EntityStore limited = connect(Api.over(local)
                .writable("album")
                .hidden("album.stars")
                .policy((caller, access) -> access.deny(Operation.DELETE)));
        Entity label = limited.find(Label.TYPE, "emr").orElseThrow();
        Entity yarn = limited.find(Album.TYPE, 6).orElseThrow();

        limited.update(with(yarn, Album.LABEL, label));

        assertThat(limited.domain().type(Label.TYPE).readOnly()).isTrue();
        assertThatThrownBy(() -> yarn.get(Album.STARS)).hasMessageContaining("has no attribute 'stars'");
        assertThatThrownBy(() -> limited.update(with(label, Label.NAME, "Other")))
                .hasMessageContaining("label is read-only");
        assertThatThrownBy(() -> limited.delete(yarn)).isInstanceOf(PermissionDeniedDataAccessException.class);
        assertStored("select name from album join label on code = label_code where id = 6")
                .containsExactly("Emerald");
    }

    @Test
    void anExpressionIsUpToDateAfterItsMembersAreSaved() {
        Column<Long> count = Album.TYPE.column("trackCount", Long.class);
        EntityDefinition counted = Album.TYPE
                .define()
                .column(count, column -> column.expression("select count(*) from track where album_id = {id}"))
                .build();
        EntityStore remote = connect(Api.over(JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(counted)).discover(database.dataSource()))
                .build()));
        local.insert(local.domain()
                .entity(Artist.TYPE)
                .with(Artist.ID, 1)
                .with(Artist.NAME, "Nova")
                .build());
        Entity dawn = remote.insert(remote.domain()
                .entity(Album.TYPE)
                .with(Album.TITLE, "Dawn")
                .with(Album.ARTIST_ID, 1)
                .build());

        remote.save(remote.domain()
                .entity(Track.TYPE)
                .with(Track.NAME, "One")
                .with(Track.ALBUM, dawn)
                .build());

        assertThat(dawn.get(count)).isOne();
    }
}
