package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ADDRESS;
import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUMS;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ALBUM_COUNT;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.BIO;
import static dev.rowgraph.model.Music.CREDIT;
import static dev.rowgraph.model.Music.NOTES;
import static dev.rowgraph.model.Music.OUTPUT;
import static dev.rowgraph.model.Music.OUTPUT_ARTIST;
import static dev.rowgraph.model.Music.RELEASED;
import static dev.rowgraph.model.Music.SITE;
import static dev.rowgraph.model.Music.TITLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entities;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The models with what only a definition can add. */
class DefinitionsTest extends ModelTest {
    @Test
    void aDerivedValueFollowsItsSources() {
        EntityEditor editor = EntityEditModel.of(context, ALBUM).editor();
        editor.value(ALBUM_ARTIST);
        EditorValue<String> credit = editor.value(CREDIT);
        editor.entity().set(find(ALBUM, 2));
        assertThat(credit.get()).isEqualTo("Dusk by Nova");
        credit.addConsumer(heard::add);
        editor.value(TITLE).set("Dark");
        editor.value(ALBUM_ARTIST).set(find(ARTIST, 2));
        assertThat(heard).containsExactly("Dark by Nova", "Dark by Birch");
        assertThatThrownBy(() -> credit.set("x")).hasMessageContaining("is derived");
    }

    @Test
    void aValidatorOfTheWholeRowStopsAWriteBeforeTheStoreIsAsked() {
        EntityEditModel model = EntityEditModel.of(context, ALBUM);
        model.editor().entity().set(find(ALBUM, 2));
        model.editor().value(TITLE).set("Untitled");
        assertThat(statements(() -> assertThatThrownBy(model::update).isInstanceOf(ValidationException.class)))
                .isEmpty();
        assertThat(model.editor().violations().get()).map(Violation::code).containsExactly("untitled");
        model.editor().value(RELEASED).clear();
        assertThat(model.editor().valid().is()).isTrue();
    }

    @Test
    void aLazyColumnIsLoadedWhenIncludedOrEdited() {
        EntityModel artists = EntityModel.of(context, ARTIST);
        EntityTableModel table = artists.tableModel();
        EditorValue<String> notes = artists.editor().value(NOTES);
        table.refresh();
        table.selection().index().set(0);
        assertThat(table.items().get()).noneMatch(artist -> artist.contains(NOTES));
        assertThat(notes.get()).isEqualTo("loud");
        notes.set("quiet");
        artists.editModel().update();
        table.query().included().set(Set.of(NOTES, ALBUMS));
        table.refresh();
        assertThat(table.items().get().get(0).get(NOTES)).isEqualTo("quiet");
        assertThat(table.items().get().get(0).get(ALBUMS)).hasSize(2);
    }

    @Test
    void aColumnThatWasNeverLoadedCanBeOverwritten() {
        EntityEditModel model = EntityEditModel.of(context, ARTIST);
        model.editor().entity().set(find(ARTIST, 1));
        model.editor().value(NOTES).set("blind");
        model.update();
        assertThat(stored("select notes from artist where id = 1")).containsExactly("blind");
    }

    @Test
    void declaredDefaultsAndLabelsAreUsed() {
        assertThat(EntityEditModel.of(context, SITE).editor().value(ADDRESS).get())
                .isEqualTo("none");
        assertThat(context.label(find(SITE, 1))).isEqualTo("home: nova.example");
        assertThat(context.label(find(BIO, 1))).isEqualTo("1");
    }

    @Test
    void anExtraHavingJoinsByItsConjunction() {
        EntityTableModel table = EntityTableModel.of(EntityEditModel.of(context, OUTPUT));
        table.refresher().result().addConsumer(rows -> heard.add(Entities.values(OUTPUT_ARTIST, rows)));
        table.query().having().condition().set(ALBUM_COUNT.greaterThan(1L));
        table.refresh();
        table.query().condition(OUTPUT_ARTIST).set(ConditionModel.Operator.EQUAL, 2);
        table.refresh();
        table.query().having().conjunction().set(ExtraCondition.Conjunction.OR);
        table.refresh();
        assertThat(heard).hasToString("[[1], [], [1, 2]]");
    }
}
