package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ACTIVE;
import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.ARTIST_ID;
import static dev.rowgraph.model.Music.COUNTRY;
import static dev.rowgraph.model.Music.NAME;
import static dev.rowgraph.model.Music.TITLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.ValidationException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntityEditModelTest extends ModelTest {
    private EntityEditModel model;
    private EntityEditor editor;

    @BeforeEach
    void openModel() {
        open(context);
    }

    private void open(ModelContext chosen) {
        model = EntityEditModel.of(chosen, ARTIST);
        editor = model.editor();
    }

    private Entity artist(String name) {
        return store.domain().entity(ARTIST).with(NAME, name).build();
    }

    private void hearRows(Observer<List<Entity>> observer, String word) {
        observer.addConsumer(rows ->
                heard.add(word + Entities.values(NAME, rows) + stored("select name from artist where id >= 100")));
    }

    @Test
    void insertsUpdatesAndDeletesTheEditorsEntityBetweenItsEvents() {
        Stream.of(model.beforeInsert(), model.beforeUpdate(), model.beforeDelete())
                .forEach(event -> hearRows(event, "before"));
        Stream.of(model.afterInsert(), model.afterUpdate(), model.afterDelete())
                .forEach(event -> hearRows(event, "after"));
        editor.value(NAME).set("A");
        editor.value(ACTIVE).set(false);
        editor.value(ACTIVE).clear();
        model.insert();
        assertThat(List.of(
                        editor.value(ARTIST_ID).get(),
                        editor.value(ACTIVE).get(),
                        editor.exists().is(),
                        editor.modified().is()))
                .containsExactly(100, true, true, false);
        assertThat(statements(model::update)).isEmpty();
        editor.value(NAME).set("B");
        model.update();
        model.delete();
        assertThat(editor.exists().is()).isFalse();
        assertThat(heard)
                .containsExactly(
                        "before[A][]", "after[A][A]", "before[B][A]", "after[B][B]", "before[B][B]", "after[B][]");
    }

    @Test
    void writesSeveralEntitiesAllOrNone() {
        assertThatThrownBy(() -> model.insert(List.of(artist("A"), artist("Nova"))))
                .isInstanceOf(DuplicateException.class);
        assertThat(stored("select name from artist where id >= 100")).isEmpty();
        model.insert(List.of(artist("A"), artist("B")));
        editor.entity().set(find(ARTIST, 3));
        model.update(List.of(changed(ARTIST, 3, NAME, "C"), changed(ARTIST, 4, NAME, "D")));
        assertThat(editor.value(NAME).get()).isEqualTo("C");
        assertThat(stored("select name from artist where id > 2 order by name")).containsExactly("A", "B", "C", "D");
        model.delete(List.of(find(ARTIST, 3), find(ARTIST, 4)));
        assertThat(stored("select name from artist where id > 2 order by name")).containsExactly("A", "B");
    }

    @Test
    void statesEnableEachWrite() {
        List<Entity> two = List.of(changed(ARTIST, 3, NAME, "C"), changed(ARTIST, 4, NAME, "D"));
        model.updateMultipleEnabled().set(false);
        assertThatThrownBy(() -> model.update(two)).hasMessage("Update of several rows is not enabled for artist");
        model.update(two.subList(0, 1));
        Stream.of(model.insertEnabled(), model.updateEnabled(), model.deleteEnabled())
                .forEach(State::toggle);
        assertThatThrownBy(model::insert).hasMessage("Insert is not enabled for artist");
        assertThatThrownBy(model::update).hasMessage("Update is not enabled for artist");
        assertThatThrownBy(() -> model.delete(two)).hasMessage("Delete is not enabled for artist");
        assertThat(stored("select name from artist where id > 2 order by id")).containsExactly("C", "100% Wool");
        EntityEditModel view = EntityEditModel.of(context, TITLES);
        assertThat(State.or(view.insertEnabled(), view.updateEnabled(), view.deleteEnabled())
                        .is())
                .isFalse();
    }

    @Test
    void aWriteMustSuitTheEntity() {
        assertThatThrownBy(model::update).hasMessageContaining("not stored yet");
        assertThatThrownBy(model::delete).hasMessageContaining("not stored yet");
        editor.entity().set(find(ARTIST, 1));
        assertThatThrownBy(model::insert).hasMessageContaining("stored already");
        assertThatThrownBy(() -> model.insert(List.of(find(ALBUM, 1)))).hasMessageContaining("artist, not album");
    }

    @Test
    void aBeforeListenerMayChangeOrCancelTheWrite() {
        model.beforeInsert().addConsumer(rows -> rows.get(0).set(NAME, "Filled"));
        model.beforeDelete().addListener(veto());
        model.insert();
        assertThatThrownBy(model::delete).isInstanceOf(CancelException.class);
        assertThat(stored("select name from artist where id = 100"))
                .containsExactly(editor.value(NAME).get())
                .containsExactly("Filled");
    }

    @Test
    void invalidValuesAreNeverStored() {
        assertThatThrownBy(model::insert).isInstanceOf(ValidationException.class);
        editor.value(NAME).set("Fine");
        editor.value(ARTIST_ID).reject("must be a whole number");
        assertThatThrownBy(model::insert).hasMessageContaining("must be a whole number");
        assertThat(stored("select count(*) from artist")).containsExactly("4");
    }

    @Test
    void aRefusalIsShownAtItsValueUntilTheNextEdit() {
        model.failed().addConsumer(failure -> heard.add(failure.getClass()));
        editor.value(NAME).set("Nova");
        assertThatThrownBy(model::insert).isInstanceOf(DuplicateException.class);
        assertThat(editor.value(NAME).message().get()).isEqualTo("is taken");
        assertThat(editor.violations().get()).hasSize(1);
        editor.value(NAME).set("Nova II");
        assertThat(editor.valid().is()).isTrue();
        model.insert();
        assertThat(heard).containsExactly(DuplicateException.class);
    }

    @Test
    void aConflictKeepsTheEdits() {
        editor.entity().set(find(ARTIST, 1));
        editor.value(NAME).set("Mine");
        sql("update artist set name = 'Theirs' where id = 1");
        assertThatThrownBy(model::update).isInstanceOf(ConflictException.class);
        assertThatThrownBy(model::delete).isInstanceOf(StillReferencedException.class);
        assertThat(List.of(
                        editor.value(NAME).get(),
                        editor.modified().is(),
                        model.active().is()))
                .containsExactly("Mine", true, false);
    }

    @Test
    void aBackgroundWriteIsSentOnceAndKeepsWhatIsTypedMeanwhile() {
        open(background);
        editor.value(NAME).set("A");
        assertThat(statements(model::insert)).isEmpty();
        assertThat(model.active().is()).isTrue();
        assertThatThrownBy(model::insert).hasMessageContaining("has not finished");
        editor.value(COUNTRY).set("Peru");
        settle();
        assertThat(List.of(
                        editor.exists().is(),
                        editor.modified().is(),
                        model.active().is()))
                .containsExactly(true, true, false);
        model.update();
        editor.entity().set(find(ARTIST, 2));
        settle();
        assertThat(editor.value(NAME).get()).isEqualTo("Birch");
        assertThat(stored("select name || country from artist where id >= 100")).containsExactly("APeru");
    }

    @Test
    void aBackgroundFailureIsReportedOrElseThrownOnTheModelThread() {
        open(background);
        editor.value(NAME).set("Nova");
        model.insert();
        assertThatThrownBy(this::settle).isInstanceOf(DuplicateException.class);
        model.failed().addConsumer(heard::add);
        model.insert();
        settle();
        assertThat(heard).singleElement().isInstanceOf(DuplicateException.class);
    }
}
