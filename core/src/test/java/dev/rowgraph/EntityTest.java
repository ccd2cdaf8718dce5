package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EntityTest extends MusicTest<JdbcEntityStore> {
    private final Entity dawn;

    EntityTest() {
        super(Subject.jdbc(TestDatabase.H2));
        addSample();
        dawn = load(key(Album.TYPE, 1), Album.ARTIST, Album.TRACKS);
    }

    @Test
    void absentAndNullDiffer() {
        Entity fresh = with(album("New"), Album.LABEL_CODE, null);

        assertThat(List.of(Album.TITLE, Album.LABEL_CODE, Album.STARS))
                .map(fresh::contains)
                .containsExactly(true, true, false);
        assertThat(List.of(Album.TITLE, Album.LABEL_CODE, Album.STARS))
                .map(fresh::isNull)
                .containsExactly(false, true, true);
        assertThat(fresh.optional(Album.STARS)).isEmpty();
        assertThat(dawn.remove(Album.STARS)).isEqualTo(5);
        assertThatIllegalStateException()
                .isThrownBy(() -> dawn.get(Album.STARS))
                .withMessageContaining("not loaded");
    }

    @Test
    @SuppressWarnings({"unchecked", "rawtypes"})
    void setChecksTheTypeAndReturnsTheOldValue() {
        assertThat(dawn.set(Album.STARS, 4)).isEqualTo(5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> dawn.set((Attribute) Album.STARS, LocalDate.EPOCH))
                .withMessageContaining("stars");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> dawn.set(Album.ARTIST, tag("x")))
                .withMessageContainingAll("artist", "tag");
        assertThatThrownBy(() -> dawn.get(Artist.NAME)).hasMessageContainingAll("artist.name", "album");
        assertThatThrownBy(() -> dawn.get(Album.TYPE.toOne("tracks"))).hasMessageContaining("to-many");
        assertThat(dawn.get(Album.STARS)).isEqualTo(4);
    }

    @Test
    void formatsValuesWithoutALocale() {
        Entity five = load(key(Track.TYPE, 5));

        assertThat(List.of(Track.PRICE, Track.MILLIS, Track.GENRE, Track.ALBUM))
                .map(five::formatted)
                .containsExactly("2.50", "500000", "", "album(5)");
    }

    @Test
    void takesOverAnotherEntityAndTellsWhatChanged() {
        Entity aster = load(key(Album.TYPE, 4));

        Map<Attribute<?>, Object> previous = aster.set(with(load(key(Album.TYPE, 1)), Album.STARS, 3));

        assertThat(previous).containsOnly(Map.entry(Album.ID, 4), Map.entry(Album.TITLE, "Aster"));
        assertThat(aster.original(Album.STARS)).isEqualTo(5);
        assertThat(aster.set(null)).containsEntry(Album.TITLE, "Dawn").hasSize(5);
        assertThat(aster.contains(Album.ID)).isFalse();
    }

    @Test
    void tracksRevertsAndAcceptsChanges() {
        dawn.set(Album.TITLE, "Dusk");
        dawn.set(Album.TITLE, "Night");
        dawn.set(Album.STARS, null);
        assertThat(dawn.original(Album.TITLE)).isEqualTo("Dawn");

        dawn.revert(Album.STARS);
        assertThat(dawn.get(Album.STARS)).isEqualTo(5);
        assertThat(dawn.modified()).isTrue();

        dawn.acceptChanges(Album.TITLE);
        assertThat(dawn.modified()).isFalse();

        dawn.set(Album.STARS, 1);
        dawn.acceptChanges();
        dawn.set(Album.TITLE, "Noon");
        dawn.revert();
        assertThat(dawn.get(Album.TITLE) + dawn.get(Album.STARS)).isEqualTo("Night1");
    }

    @Test
    void theOriginalAFirstValueAndAnUnwritableColumnAreNoChanges() {
        Entity one = store.select(Select.from(Track.TYPE).exclude(Track.NAME)).get(0);

        one.set(Track.PRICE, BigDecimal.TEN);
        one.set(Track.PRICE, new BigDecimal("0.990"));
        one.set(Track.NAME, "First");
        one.set(Track.MILLIS, 1);

        assertThat(one.modified()).isFalse();
    }

    @Test
    void aToOneAndItsKeyColumnsStayInStep() {
        Entity orbit = load(key(Artist.TYPE, 2));
        Entity nova = dawn.set(Album.ARTIST, orbit);
        assertThat(dawn.get(Album.ARTIST_ID)).isEqualTo(2);
        assertThat(dawn.modified(Album.ARTIST)).isTrue();
        assertThat(dawn.original(Album.ARTIST)).isSameAs(nova);

        dawn.revert(Album.ARTIST);
        assertThat(dawn.get(Album.ARTIST)).isSameAs(nova);
        assertThat(dawn.get(Album.ARTIST_ID)).isOne();

        dawn.set(Album.ARTIST_ID, 1);
        assertThat(dawn.contains(Album.ARTIST)).isTrue();
        dawn.set(Album.ARTIST_ID, 3);
        assertThat(dawn.contains(Album.ARTIST)).isFalse();
    }

    @Test
    void aReferenceThatIsNotLoadedGivesItsKey() {
        Entity blue = load(key(Album.TYPE, 2));

        assertThat(blue.isNull(Album.ARTIST)).isFalse();
        assertThat(blue.key(Album.ARTIST)).isEqualTo(key(Artist.TYPE, 1));
        assertThat(List.of(Artist.ID, Artist.NAME))
                .map(blue.entity(Album.ARTIST)::contains)
                .containsExactly(true, false);
        assertThat(blue.isNull(Album.LABEL)).isTrue();
        assertThat(blue.get(Album.LABEL)).isNull();
        assertThat(blue.key(Album.LABEL)).isNull();
    }

    @Test
    void clearingAToOneSparesAColumnOfThePrimaryKey() {
        Entity draft = with(load(key(Task.TYPE, "a", 2)), Task.PARENT, null);

        assertThat(draft.get(Task.PROJECT)).isEqualTo("a");
        assertThat(draft.get(Task.PARENT_NR)).isNull();
    }

    @Test
    void clearingAToOneSparesAColumnOfAnotherForeignKeyInUse() {
        try (Database tenants = TestDatabase.H2.create().run("""
                create table site (org int, nr int, primary key (org, nr));
                create table agent (org int, nr int, primary key (org, nr));
                create table visit (id int primary key, org int, site_nr int, agent_nr int,
                    foreign key (org, site_nr) references site, foreign key (org, agent_nr) references agent);
                insert into site values (1, 2); insert into agent values (1, 3); insert into visit values (1, 1, 2, 3)
                """)) {
            EntityType type = EntityType.of("visit");
            Entity visit =
                    JdbcEntityStore.of(tenants.dataSource()).find(type, 1).orElseThrow();

            visit.set(type.toOne("site"), null);
            assertThat(visit.key(type.toOne("agent")).values()).containsExactly(1, 3);
            visit.set(type.toOne("agent"), null);
            assertThat(visit.isNull(type.column("org", Integer.class))).isTrue();
        }
    }

    @Test
    void aCollectionRecordsItsChangesUntilTheyAreReverted() {
        List<Entity> before = dawn.get(Album.TRACKS);
        Entity added = track("Added");

        dawn.add(Album.TRACKS, added);
        dawn.unlink(Album.TRACKS, added);
        assertThat(dawn.modified()).isFalse();

        dawn.add(Album.TRACKS, added);

        dawn.delete(Album.TRACKS, before.get(0));
        assertValues(Track.NAME, dawn.get(Album.TRACKS)).containsExactly("Two", "Three", "Added");
        assertThat(dawn.original(Album.TRACKS)).isEqualTo(before);
        assertThat(dawn.modified(Album.TRACKS)).isTrue();

        dawn.revert();
        assertThat(dawn.get(Album.TRACKS)).isEqualTo(before);
        assertThatThrownBy(() -> before.add(added)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void keysAreImmutableAndEqualByValue() {
        try (Database odd = TestDatabase.H2
                .create()
                .run("create table odd (hash varbinary(4), size decimal(5, 2), primary key (hash, size))")) {
            Domain domain = Domain.builder().discover(odd.dataSource());
            byte[] hash = {1, 2};
            Key key = domain.key(EntityType.of("odd"), hash, new BigDecimal("1.5"));
            hash[0] = 9;
            ((byte[]) key.values().get(0))[1] = 9;

            Key same = domain.key(EntityType.of("odd"), new byte[] {1, 2}, new BigDecimal("1.50"));
            assertThat(key).isEqualTo(same).hasSameHashCodeAs(same);
        }
        dawn.set(Album.ID, 7);
        assertThat(dawn.key().value()).isEqualTo(7);
        assertThat(dawn.originalKey()).isEqualTo(key(Album.TYPE, 1)).isNotEqualTo(key(Artist.TYPE, 1));
    }

    @Test
    void aMutableEntityIsEqualOnlyToItselfAndImmutableStoredOnesByKey() {
        Entity label = label("new", "New");
        Set<Entity> set = new HashSet<>(Set.of(label));
        store.insert(label);

        assertThat(set.contains(label)).isTrue();
        assertThat(dawn).isNotEqualTo(dawn.copy()).isNotEqualTo(dawn.immutable());
        assertThat(Set.copyOf(List.of(
                        dawn.immutable(),
                        with(reload(dawn), Album.TITLE, "Dusk").immutable())))
                .hasSize(1);
        assertThat(tag("a").immutable()).isNotEqualTo(tag("a").immutable());
    }

    @Test
    void entitiesAreOrderedByLabelThenKey() {
        EntityDefinition byStars =
                Album.TYPE.define().label(album -> album.formatted(Album.STARS)).build();
        JdbcEntityStore labelled = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(byStars)).discover(database.dataSource()))
                .build();

        assertValues(
                        Album.ID,
                        labelled.select(Select.from(Album.TYPE).orderBy(Album.ID.descending())).stream()
                                .sorted()
                                .toList())
                .containsExactly(3, 6, 2, 4, 5, 1);
        assertThat(account(9, 0)).isLessThan(account(10, 0));
    }

    @Test
    void comparesValues() {
        Entity part = album("Dawn");

        assertThat(part.equalValues(dawn)).isTrue();
        assertThat(dawn.equalValues(part)).isFalse();
        assertThat(dawn.equalValues(load(key(Album.TYPE, 4)), List.of(Album.ARTIST, Album.LABEL_CODE)))
                .isTrue();
        assertThat(dawn.equalValues(load(key(Album.TYPE, 4)), List.of(Album.ARTIST, Album.STARS)))
                .isFalse();
    }

    @Test
    void aCopyHasItsOwnValuesAndCollections() {
        Entity copy =
                with(dawn, Album.STARS, 1).toBuilder().with(Album.TITLE, "Dusk").build();
        copy.add(Album.TRACKS, track("Added"));

        assertThat(dawn.get(Album.TITLE)).isEqualTo("Dawn");
        assertThat(dawn.get(Album.TRACKS)).hasSize(3);
        assertThat(copy.original(Album.STARS)).isEqualTo(5);
        assertThat(copy.get(Album.ARTIST)).isSameAs(dawn.get(Album.ARTIST));
    }

    @Test
    void anImmutableCopyCoversTheWholeGraph() {
        Entity frozen = dawn.immutable();
        dawn.get(Album.ARTIST).set(Artist.NAME, "Changed");

        assertThat(frozen.get(Album.ARTIST).get(Artist.NAME)).isEqualTo("Nova");
        assertThat(frozen.immutable()).isSameAs(frozen);
        assertThat(frozen.copy().mutable()).isTrue();
        assertThat(List.<Runnable>of(
                        () -> frozen.get(Album.TRACKS).get(0).set(Track.NAME, "x"),
                        () -> frozen.remove(Album.TITLE),
                        () -> frozen.add(Album.TRACKS, track("x")),
                        () -> frozen.set(dawn),
                        frozen::revert,
                        frozen::acceptChanges))
                .allSatisfy(
                        change -> assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class));
    }

    @Test
    void helpersKeepTheOrderOfTheirInput() {
        List<Entity> albums = store.select(Select.from(Album.TYPE).orderBy(Album.ID.descending()));

        assertThat(Entities.distinct(Album.LABEL_CODE, albums)).containsExactly("ind", "emr");
        assertThat(Entities.groupByValue(Album.LABEL_CODE, albums).keySet()).containsExactly(null, "ind", "emr");
        assertThat(Entities.byKey(albums).keySet()).containsExactlyElementsOf(Entities.keys(albums));
        assertThat(Entities.groupByType(List.of(tag("a"), dawn, tag("b"))).values())
                .map(List::size)
                .containsExactly(2, 1);
    }

    @Test
    void handlesAreEqualByTypeAndName() {
        assertThat(EntityType.of("album").text("title"))
                .isEqualTo(Album.TITLE)
                .hasSameHashCodeAs(Album.TITLE)
                .isNotEqualTo(Task.TITLE);
    }
}
