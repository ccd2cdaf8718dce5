package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ACTIVE;
import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ALBUM_ARTIST_ID;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.ARTIST_ID;
import static dev.rowgraph.model.Music.COUNTRY;
import static dev.rowgraph.model.Music.NAME;
import static dev.rowgraph.model.Music.TITLE;
import static dev.rowgraph.model.Music.TITLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.EntityType;
import dev.rowgraph.model.EntityTableModel.Sort;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntityTableModelTest extends ModelTest {
    private EntityTableModel table;
    private Selection selection;

    @BeforeEach
    void openTable() {
        open(context, ARTIST);
    }

    private void open(ModelContext chosen, EntityType type) {
        table = EntityTableModel.of(EntityEditModel.of(chosen, type));
        selection = table.selection();
        table.refresh();
        settle();
    }

    @Test
    void filtersAndSortsWithoutTheStore() {
        assertThat(statements(() -> table.sort().set(List.of(Sort.ascending(ACTIVE), Sort.ascending(COUNTRY)))))
                .isEmpty();
        assertThat(labels(table.items())).containsExactly("Birch", "100% Wool", "Nova", "North Star");
        table.filter().set(artist -> artist.get(NAME).startsWith("N"));
        table.sort().set(List.of(Sort.descending(COUNTRY)));
        assertThat(labels(table.items())).containsExactly("North Star", "Nova");
        table.filter().clear();
        table.sort().clear();
        assertThat(labels(table.items())).containsExactly("Nova", "Birch", "North Star", "100% Wool");
    }

    @Test
    void sortingACutTableAsksTheDatabase() {
        open(context, ALBUM);
        table.query().limit().set(2);
        table.refresh();
        table.sort().set(List.of(Sort.ascending(ALBUM_ARTIST), Sort.ascending(TITLE)));
        assertThat(labels(table.items())).containsExactly("Bark", "Dusk");
    }

    @Test
    void theFourViewsOfTheSelectionAgree() {
        assertThat(selection.empty().is()).isTrue();
        selection.item().addListener(() -> heard.add(selection.indexes().get()));
        selection.item().set(find(ARTIST, 2));
        assertThat(selection.index().get()).isEqualTo(1);
        selection.items().set(List.of(find(ARTIST, 4), find(ARTIST, 1)));
        selection.indexes().set(List.of(3, 2));
        assertThat(labels(selection.items())).containsExactly("North Star", "100% Wool");
        assertThatThrownBy(() -> selection.index().set(4)).isInstanceOf(IndexOutOfBoundsException.class);
        selection.index().set(0);
        assertThat(selection.empty().is()).isFalse();
        selection.clear();
        assertThat(heard).containsExactly(List.of(1), List.of(0, 3), List.of(2, 3), List.of(0), List.of());
    }

    @Test
    void incrementAndDecrementWrapAround() {
        selection.indexes().addConsumer(heard::add);
        selection.decrement();
        selection.increment();
        selection.clear();
        selection.increment();
        selection.indexes().set(List.of(0, 2));
        selection.decrement();
        table.clear();
        selection.increment();
        assertThat(heard).hasToString("[[3], [0], [], [0], [0, 2], [1, 3], []]");
    }

    @Test
    void theSelectionIsKeptAcrossRefreshSortAndFilter() {
        selection.indexes().set(List.of(1, 2, 3));
        sql("update artist set name = 'Pine' where id = 2; delete from artist where id = 4");
        table.refresh();
        assertThat(labels(selection.items())).containsExactly("Pine", "North Star");
        table.sort().set(List.of(Sort.ascending(NAME)));
        assertThat(selection.indexes().get()).containsExactly(0, 2);
        table.filter().set(artist -> !artist.isNull(COUNTRY));
        assertThat(labels(selection.items())).containsExactly("Pine");
    }

    @Test
    void equalRowsOfAViewAreSelectedApart() {
        open(context, TITLES);
        table.sort().set(List.of(Sort.ascending(TITLES.text("title"))));
        selection.item().set(table.items().get().get(1));
        assertThat(selection.indexes().get()).containsExactly(1);
    }

    @Test
    void followsItsEditModel() {
        selection.index().set(2);
        EntityEditModel edits = table.editModel();
        edits.editor().value(NAME).set("Fresh");
        edits.insert();
        edits.update(List.of(changed(ARTIST, 3, NAME, "Moved").toBuilder()
                .with(ARTIST_ID, 33)
                .build()));
        edits.delete(List.of(find(ARTIST, 4)));
        assertThat(labels(table.items())).containsExactly("Fresh", "Nova", "Birch", "Moved");
        assertThat(labels(selection.items())).containsExactly("Moved");
    }

    @Test
    void keepsTheLabelsOfReferencesCurrent() {
        open(context, ALBUM);
        table.editModel()
                .insert(List.of(store.domain()
                        .entity(ALBUM)
                        .with(TITLE, "Moss")
                        .with(ALBUM_ARTIST_ID, 3)
                        .build()));
        EntityEditModel.of(context, ARTIST).update(List.of(changed(ARTIST, 2, NAME, "Pine")));
        assertThat(table.items().get())
                .map(album -> album.get(ALBUM_ARTIST).get(NAME))
                .containsExactly("North Star", "Nova", "Nova", "Pine");
    }

    @Test
    void aLateAnswerNeverReplacesANewerOne() {
        open(background, ARTIST);
        table.refresher().active().addConsumer(heard::add);
        table.refresher().result().addConsumer(rows -> heard.add(rows.size()));
        table.refresh();
        table.query().searchText().set("birch");
        table.refresh();
        calls.removeLast().run();
        settle();
        assertThat(labels(table.items())).containsExactly("Birch");
        assertThat(heard).containsExactly(true, false, 1);
    }

    @Test
    void anAnswerThatWasReadBeforeAWriteDoesNotUndoIt() {
        open(background, ARTIST);
        table.refresh();
        calls.remove().run();
        Runnable stale = answers.remove();
        table.editModel().delete(List.of(find(ARTIST, 4)));
        settle();
        stale.run();
        assertThat(labels(table.items())).containsExactly("Nova", "Birch", "North Star");
    }

    @Test
    void aFailedRefreshKeepsTheRows() {
        open(background, ARTIST);
        table.refresher().failed().addConsumer(heard::add);
        table.query().where().condition().set(ARTIST.text("nme").equalTo("x"));
        table.refresh();
        settle();
        assertThat(heard).singleElement().asString().contains("nme");
        assertThat(table.items().get()).hasSize(4);
        assertThat(table.refresher().active().is()).isFalse();
    }
}
