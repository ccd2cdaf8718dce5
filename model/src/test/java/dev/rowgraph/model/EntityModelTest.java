package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ALBUM_ARTIST_ID;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.DUET;
import static dev.rowgraph.model.Music.GUEST;
import static dev.rowgraph.model.Music.NAME;
import static dev.rowgraph.model.Music.TITLE;
import static dev.rowgraph.model.Music.TITLES;
import static dev.rowgraph.model.Music.TRACK;
import static dev.rowgraph.model.Music.TRACK_ALBUM;
import static dev.rowgraph.model.Music.TRACK_NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.domain.TypeInfo;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntityModelTest extends ModelTest {
    private EntityModel artists;
    private EntityModel albums;
    private EntityModel tracks;
    private ModelLink link;

    @BeforeEach
    void openModels() {
        open(context);
    }

    private void open(ModelContext chosen) {
        artists = EntityModel.of(chosen, ARTIST);
        albums = EntityModel.of(chosen, ALBUM);
        tracks = EntityModel.of(chosen, TRACK);
        link = artists.addDetail(albums);
        albums.addDetail(tracks);
        artists.tableModel().refresh();
        settle();
    }

    private static void select(EntityModel model, Integer... indexes) {
        model.tableModel().selection().indexes().set(List.of(indexes));
    }

    private List<String> rows(EntityModel model) {
        return labels(model.tableModel().items());
    }

    private String artistOfNewAlbum() {
        return albums.editor()
                .value(ALBUM_ARTIST)
                .optional()
                .map(context::label)
                .orElse(null);
    }

    private void insertArtist(String name) {
        artists.editModel()
                .insert(List.of(store.domain().entity(ARTIST).with(NAME, name).build()));
    }

    @Test
    void selectingSetsTheEditorAndCascadesDown() {
        albums.tableModel().refresh();
        assertThat(rows(albums)).isEmpty();
        select(artists, 0);
        select(albums, 0);
        select(tracks, 1);
        assertThat(artists.editor().value(NAME).get()).isEqualTo("Nova");
        assertThat(rows(albums)).containsExactly("First Light", "Dusk");
        assertThat(tracks.editor().value(TRACK_NAME).get()).isEqualTo("Noon");
        select(artists, 1);
        assertThat(rows(albums)).containsExactly("Bark");
        assertThat(rows(tracks)).isEmpty();
        assertThat(albums.editor().exists().is() || tracks.editor().exists().is() || artists.hasEdits())
                .isFalse();
        select(artists, 0, 1);
        assertThat(rows(albums)).hasSize(3);
        assertThat(statements(() -> select(artists))).isEmpty();
        assertThat(rows(albums)).isEmpty();
        assertThat(artists.editor().exists().is()).isFalse();
    }

    @Test
    void newDetailsReferToTheSelectedMaster() {
        select(artists, 1);
        for (String title : List.of("Leaf", "Root")) {
            albums.editor().defaults();
            albums.editor().value(TITLE).set(title);
            albums.editModel().insert();
        }
        assertThat(stored("select title from album where artist_id = 2 order by id"))
                .containsExactly("Bark", "Leaf", "Root");
        select(artists, 0);
        assertThat(albums.editor().exists().is()).isFalse();
        assertThat(artistOfNewAlbum()).isEqualTo("Nova");
    }

    @Test
    void withoutRefreshOnSelectionOnlyTheConditionIsSetAndAStoredDetailKeepsItsMaster() {
        select(artists, 0);
        select(albums, 0);
        link.refreshOnSelection().set(false);
        assertThat(statements(() -> select(artists, 1))).isEmpty();
        assertThat(albums.editor().value(ALBUM_ARTIST_ID).get()).isEqualTo(1);
        albums.tableModel().refresh();
        assertThat(rows(albums)).containsExactly("Bark");
    }

    @Test
    void anInsertedMasterBecomesTheValueButNotTheCondition() {
        select(artists, 1);
        insertArtist("Elm");
        assertThat(artistOfNewAlbum()).isEqualTo("Elm");
        assertThat(rows(albums)).containsExactly("Bark");
        link.setValueOnInsert().set(false);
        link.setConditionOnInsert().set(true);
        insertArtist("Oak");
        assertThat(artistOfNewAlbum()).isEqualTo("Elm");
        assertThat(labels(albums.tableModel().query().condition(ALBUM_ARTIST).operands()))
                .containsExactly("Oak");
        assertThat(rows(albums)).isEmpty();
    }

    @Test
    void anEmptySelectionClearsTheValueOnlyIfAsked() {
        select(artists, 1);
        select(artists);
        assertThat(artistOfNewAlbum()).isEqualTo("Birch");
        link.clearValueOnEmptySelection().set(true);
        select(artists, 1);
        select(artists);
        assertThat(artistOfNewAlbum()).isNull();
    }

    @Test
    void anInactiveLinkCatchesUpWhenActivated() {
        link.active().set(false);
        assertThat(statements(() -> select(artists, 1))).isEmpty();
        insertArtist("Elm");
        assertThat(artistOfNewAlbum()).isNull();
        link.active().set(true);
        assertThat(rows(albums)).containsExactly("Bark");
    }

    @Test
    void aLinkIsFoundGivenOrCustom() {
        EntityModel duets = EntityModel.of(context, DUET);
        assertThat(link.foreignKey()).contains(ALBUM_ARTIST);
        assertThatThrownBy(() -> artists.addDetail(duets)).hasMessageContainingAll("duet.host", "duet.guest");
        assertThatThrownBy(() -> artists.addDetail(duets, TRACK_ALBUM))
                .hasMessageContaining("is no foreign key from duet");
        assertThatThrownBy(() -> artists.addDetail(albums)).hasMessageContaining("a detail already");
        assertThatThrownBy(() -> tracks.addDetail(artists, heard::add)).hasMessageContaining("its own detail");
        artists.addDetail(duets, GUEST);
        artists.addDetail(EntityModel.of(context, TITLES), masters -> heard.add(masters.size()));
        link.onSelection(masters -> heard.add("custom"));
        select(artists, 1);
        assertThat(rows(duets)).hasSize(1);
        assertThat(rows(albums)).isEmpty();
        assertThat(heard).containsExactly(0, "custom", 1);
    }

    @Test
    void anyEditorBelowCanCancelASelection() {
        select(artists, 0);
        select(albums, 0);
        select(tracks, 0);
        tracks.editor().value(TRACK_NAME).set("Edited");
        Runnable veto = veto();
        tracks.editor().entity().changing().addListener(veto);
        assertThatThrownBy(() -> select(artists, 1)).isInstanceOf(CancelException.class);
        assertThat(artists.tableModel().selection().index().get()).isZero();
        assertThat(artists.editor().value(NAME).get()).isEqualTo("Nova");
        assertThat(artists.hasEdits()).isTrue();
        tracks.editor().entity().changing().removeListener(veto);
        select(artists, 1);
        assertThat(artists.hasEdits()).isFalse();
    }

    @Test
    void aRefreshUpdatesTheEditorButNeverDropsEdits() {
        select(artists, 0);
        select(albums, 1);
        albums.editor().value(TITLE).set("Edited");
        sql("update artist set name = 'Supernova' where id = 1");
        artists.tableModel().refresh();
        albums.tableModel().refresh();
        assertThat(artists.editor().value(NAME).get()).isEqualTo("Supernova");
        assertThat(labels(albums.tableModel().selection().items())).containsExactly("Dusk");
        artists.tableModel().filter().set(artist -> false);
        assertThat(artists.editor().exists().is()).isFalse();
        albums.editModel().update();
        assertThat(stored("select title || artist_id from album where id = 2")).containsExactly("Edited1");
    }

    @Test
    void rereadingTheEditorAlsoUpdatesTheTable() {
        select(artists, 0);
        sql("update artist set name = 'Supernova' where id = 1");
        artists.editor().entity().refresh();
        assertThat(rows(artists)).startsWith("Supernova");
        assertThat(artistOfNewAlbum()).isEqualTo("Supernova");
    }

    @Test
    void theRowsOfAnEarlierMasterAreNeverShownUnderALaterOne() {
        open(background);
        select(artists, 0);
        settle();
        select(artists, 1);
        assertThat(rows(albums)).isEmpty();
        select(artists);
        settle();
        assertThat(rows(albums)).isEmpty();
    }

    @Test
    void anApplicationHasItsRootsByType() {
        EntityApplicationModel application = EntityApplicationModel.of(artists, tracks);
        assertThat(application.types()).map(TypeInfo::type).containsExactly(ARTIST, TRACK);
        assertThat(application.model(TRACK)).isSameAs(tracks);
        assertThatThrownBy(() -> application.model(ALBUM)).hasMessageContaining("no root model of album");
        assertThatThrownBy(() -> EntityApplicationModel.of(artists, artists)).hasMessageContaining("two root models");
        albums.editor().value(TITLE).set("Edited");
        assertThat(application.hasEdits()).isTrue();
    }

    @Test
    void aDiscoveredApplicationHasInactiveDetailsToItsDepth() {
        EntityApplicationModel application = EntityApplicationModel.discover(context, 1);
        List<ModelLink> links = application.model(ARTIST).details();
        assertThat(application.types()).isEqualTo(store.domain().types());
        assertThat(application.model(ARTIST).details()).isEqualTo(links);
        assertThat(links)
                .map(each -> each.foreignKey().orElseThrow().toString())
                .containsExactlyInAnyOrder("album.artist", "bio.artist", "site.artist", "duet.host", "duet.guest");
        assertThat(links)
                .noneMatch(
                        each -> each.active().is() || !each.detail().details().isEmpty());
    }
}
