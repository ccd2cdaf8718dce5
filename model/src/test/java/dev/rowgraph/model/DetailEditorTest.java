package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ADDRESS;
import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.ARTIST_BIO;
import static dev.rowgraph.model.Music.BIO_AWARD;
import static dev.rowgraph.model.Music.COUNTRY;
import static dev.rowgraph.model.Music.FOUNDED;
import static dev.rowgraph.model.Music.KIND;
import static dev.rowgraph.model.Music.NAME;
import static dev.rowgraph.model.Music.PRIZE;
import static dev.rowgraph.model.Music.SITES;
import static dev.rowgraph.model.Music.STORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.ValidationException;
import dev.rowgraph.query.Condition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

class DetailEditorTest extends ModelTest {
    private EntityEditModel model;
    private EntityEditor artist;
    private DetailEditor bio;
    private EditorValue<String> story;

    @BeforeEach
    void openEditors() {
        open(context);
    }

    private void open(ModelContext chosen) {
        model = EntityEditModel.of(chosen, ARTIST);
        artist = model.editor();
        bio = artist.addDetail(ARTIST_BIO);
        story = bio.editor().value(STORY);
    }

    private void hearEvents() {
        hear(artist.entity().changing(), "changing");
        hear(artist.entity().changed(), "changed");
        hear(artist.entity().replaced(), "replaced");
        hear(bio.editor().entity().changed(), "detail");
    }

    @Test
    void setFiresChangingThenReloadsTheDetailsThenFiresChanged() {
        hearEvents();
        artist.entity().set(find(ARTIST, 1));
        assertThat(story.get()).isEqualTo("From Oslo");
        artist.entity().set(null);
        assertThat(story.get()).isNull();
        assertThat(heard).containsExactly("changing", "detail", "changed", "changing", "detail", "changed");
    }

    @Test
    void replaceFiresOnlyReplacedAndReloadsTheDetailsOnlyForAnotherKey() {
        artist.entity().set(find(ARTIST, 1));
        story.set("Edited");
        hearEvents();
        Entity same = find(ARTIST, 1);
        assertThat(statements(() -> artist.entity().replace(same))).isEmpty();
        assertThat(story.get()).isEqualTo("Edited");
        artist.entity().replace(find(ARTIST, 2));
        assertThat(story.get()).isNull();
        assertThat(heard).containsExactly("replaced", "detail", "replaced");
    }

    @Test
    void revertAndRefreshReachTheDetails() {
        artist.entity().set(find(ARTIST, 1));
        story.set("Edited");
        assertThat(artist.modified().is()).isTrue();
        artist.revert();
        assertThat(story.get()).isEqualTo("From Oslo");
        story.set("Edited");
        sql("update bio set story = 'Newer'");
        artist.entity().refresh();
        assertThat(story.get()).isEqualTo("Newer");
        assertThat(artist.modified().is()).isFalse();
    }

    @Test
    void isInsertedWithANewMasterOnlyIfPresent() {
        artist.value(NAME).set("Plain");
        assertThat(bio.present().is()).isFalse();
        model.insert();
        artist.defaults();
        artist.value(NAME).set("Storied");
        story.set("Once");
        assertThat(bio.present().is() && artist.valid().is()).isTrue();
        model.insert();
        assertThat(stored("select name || story from artist join bio on id = artist_id where id >= 100"))
                .containsExactly("StoriedOnce");
        assertThat(stored("select count(*) from bio")).containsExactly("2");
        assertThat(bio.editor().exists().is() && !artist.modified().is()).isTrue();
    }

    @Test
    void isInsertedUpdatedAndDeletedWithAStoredMaster() {
        String query = "select story from bio where artist_id = 2";
        artist.entity().set(find(ARTIST, 2));
        story.set("New");
        model.update();
        assertThat(stored(query)).containsExactly("New");
        story.set("Changed");
        model.update();
        assertThat(stored(query)).containsExactly("Changed");
        story.clear();
        artist.value(COUNTRY).set("Sweden");
        model.update();
        assertThat(stored(query)).isEmpty();
        assertThat(stored("select country from artist where id = 2")).containsExactly("Sweden");
        assertThat(bio.editor().exists().is() || artist.modified().is()).isFalse();
    }

    @Test
    void masterAndDetailAreStoredInOneTransaction() {
        artist.entity().set(find(ARTIST, 1));
        artist.value(NAME).set("Renamed");
        bio.editor().value(FOUNDED).set(1066);
        assertThatThrownBy(model::update).isInstanceOf(DataIntegrityViolationException.class);
        bio.editor().value(FOUNDED).clear();
        story.clear();
        artist.value(NAME).set("Birch");
        assertThatThrownBy(model::update).isInstanceOf(DuplicateException.class);
        assertThat(stored("select name || founded from artist join bio on id = artist_id"))
                .containsExactly("Nova1999");
    }

    @Test
    void anInvalidDetailMakesTheMasterInvalid() {
        artist.entity().set(find(ARTIST, 1));
        story.set("x".repeat(31));
        assertThat(artist.valid().is()).isFalse();
        assertThatThrownBy(model::update).isInstanceOf(ValidationException.class);
        artist.entity().set(find(ARTIST, 2));
        bio.editor().value(FOUNDED).reject("must be a year");
        assertThatThrownBy(model::update).hasMessageContaining("must be a year");
    }

    @Test
    void aConditionPicksOneOfManyAndPresenceCanBeReplaced() {
        DetailEditor home = artist.addDetail(SITES, KIND.equalTo("home"));
        home.editor().value(KIND).defaultValue(() -> "home");
        home.presentWhen(site -> !site.isNull(ADDRESS) && site.get(ADDRESS).contains("."));
        artist.entity().set(find(ARTIST, 1));
        assertThat(home.editor().value(ADDRESS).get()).isEqualTo("nova.example");
        home.editor().value(ADDRESS).set("none");
        model.update();
        artist.entity().set(find(ARTIST, 2));
        home.editor().value(ADDRESS).set("birch.example");
        model.update();
        assertThat(stored("select artist_id || kind from site")).containsExactlyInAnyOrder("1shop", "2home");
    }

    @Test
    void detailsNest() {
        EditorValue<String> prize = bio.editor().addDetail(BIO_AWARD).editor().value(PRIZE);
        artist.entity().set(find(ARTIST, 1));
        assertThat(prize.get()).isEqualTo("Gold");
        artist.entity().set(find(ARTIST, 2));
        prize.set("Silver");
        model.update();
        assertThat(stored("select prize from award where bio_id = 2")).containsExactly("Silver");
    }

    @Test
    void aLinkMustLeadToOneDependentRow() {
        assertThatThrownBy(() -> EntityEditModel.of(context, ALBUM).editor().addDetail(ALBUM_ARTIST))
                .hasMessageContaining("refer to the master");
        artist.addDetail(SITES, Condition.all());
        assertThatThrownBy(() -> artist.entity().set(find(ARTIST, 1))).hasMessageContaining("several of artist.sites");
    }

    @Test
    void inTheBackgroundChangedWaitsAndALateDetailIsDropped() {
        open(background);
        hearEvents();
        artist.entity().set(find(ARTIST, 1));
        artist.entity().set(find(ARTIST, 2));
        story.set("Too early");
        assertThatThrownBy(model::update).hasMessageContaining("has not been loaded");
        calls.removeLast().run();
        settle();
        assertThat(story.get()).isNull();
        assertThat(heard).containsExactly("changing", "changing", "detail", "changed");
    }
}
