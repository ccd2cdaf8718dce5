package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUMS;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ALBUM_ARTIST_ID;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.ARTIST_ID;
import static dev.rowgraph.model.Music.NAME;
import static dev.rowgraph.model.Music.RELEASED;
import static dev.rowgraph.model.Music.TITLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.RowNotFoundException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntityEditorTest extends ModelTest {
    private EntityEditor editor;
    private EditorValue<String> title;

    @BeforeEach
    void openEditor() {
        editor = EntityEditModel.of(context, ALBUM).editor();
        title = editor.value(TITLE);
    }

    @Test
    void aValueSaysWhetherItIsValidAndModified() {
        editor.entity().set(find(ALBUM, 1));
        assertThat(List.of(
                        title.valid().is(),
                        title.modified().is(),
                        editor.valid().is(),
                        editor.modified().is(),
                        editor.exists().is()))
                .containsExactly(true, false, true, false, true);
        title.message().addConsumer(heard::add);
        title.set("x".repeat(31));
        assertThat(List.of(
                        title.valid().is(),
                        title.modified().is(),
                        editor.valid().is(),
                        editor.modified().is()))
                .containsExactly(false, true, false, true);
        assertThat(title.violation().get().code()).isEqualTo("rowgraph.too-long");
        title.clear();
        title.set("First Light");
        assertThat(editor.modified().is()).isFalse();
        assertThat(heard).containsExactly("must have at most 30 characters", "is required", null);
        assertThat(editor.value(TITLE)).isSameAs(title);
    }

    @Test
    void editedFiresOnAnEditButNotWhenTheEntityIsSet() {
        title.edited().addConsumer(text -> heard.add("edited " + text));
        title.addConsumer(heard::add);
        editor.entity().set(find(ALBUM, 2));
        title.set("Dusk");
        title.set("Dark");
        editor.revert();
        assertThat(heard).containsExactly("Dusk", "Dark", "edited Dark", "Dusk");
    }

    @Test
    void listenersSeeEveryValueOfTheNewEntity() {
        EditorValue<Integer> released = editor.value(RELEASED);
        title.addListener(() -> heard.add(released.get() + " " + editor.exists()));
        editor.entity().set(find(ALBUM, 2));
        assertThat(heard).containsExactly("2005 true");
    }

    @Test
    void aReferenceAndItsColumnFollowEachOther() {
        EditorValue<Entity> artist = editor.value(ALBUM_ARTIST);
        assertThat(artist.message().get()).isEqualTo("is required");
        artist.set(find(ARTIST, 2));
        assertThat(editor.value(ALBUM_ARTIST_ID).get()).isEqualTo(2);
        editor.value(ALBUM_ARTIST_ID).set(3);
        assertThat(artist.get().get(ARTIST_ID)).isEqualTo(3);
        hear(artist, "artist");
        title.set("Other");
        assertThat(heard).isEmpty();
        assertThatThrownBy(() -> EntityEditModel.of(context, ARTIST).editor().value(ALBUMS))
                .hasMessageContaining("no foreign key");
    }

    @Test
    void aLinkedValueEditsAndFollows() {
        Value<String> field = Value.<String>builder().link(title).build();
        editor.entity().set(find(ALBUM, 2));
        assertThat(field.get()).isEqualTo("Dusk");
        field.set("Dark");
        assertThat(editor.entity().get().get(TITLE)).isEqualTo("Dark");
    }

    @Test
    void defaultsClearAndRevert() {
        AtomicInteger year = new AtomicInteger(2020);
        EditorValue<Integer> released = editor.value(RELEASED);
        released.defaultValue(year::get);
        assertThat(released.get()).isEqualTo(2020);
        assertThat(editor.modified().is() || editor.exists().is()).isFalse();
        released.set(1);
        assertThat(editor.modified().is()).isTrue();
        editor.revert();
        assertThat(released.get()).isEqualTo(2020);
        editor.clear();
        assertThat(released.get()).isNull();
        year.set(2021);
        editor.defaults();
        assertThat(released.get()).isEqualTo(2021);
        editor.entity().set(find(ALBUM, 3));
        assertThat(released.get()).isNull();
        editor.entity().set(null);
        assertThat(released.get()).isEqualTo(2021);
    }

    @Test
    void theEntityIsCopiedInAndOut() {
        Entity given = find(ALBUM, 2);
        editor.entity().set(given);
        Entity before = editor.entity().get();
        title.set("Dark");
        assertThat(List.of(given.get(TITLE), before.get(TITLE))).containsOnly("Dusk");
        assertThatThrownBy(() -> before.set(TITLE, "x")).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> editor.entity().set(find(ARTIST, 1))).hasMessageContaining("album, not artist");
    }

    @Test
    void aCancelledSetChangesNothing() {
        title.set("Draft");
        editor.entity().changing().addListener(veto());
        hear(editor.entity().changed(), "changed");
        assertThatThrownBy(() -> editor.entity().set(find(ALBUM, 1))).isInstanceOf(CancelException.class);
        assertThat(title.get()).isEqualTo("Draft");
        assertThat(heard).isEmpty();
    }

    @Test
    void refreshRereadsAndDropsTheEdits() {
        editor.entity().set(find(ALBUM, 2));
        title.set("Dark");
        sql("update album set released = 1990");
        editor.entity().refresh();
        assertThat(List.of(
                        title.get(),
                        editor.value(RELEASED).get(),
                        editor.modified().is()))
                .containsExactly("Dusk", 1990, false);
    }

    @Test
    void refreshLeavesANewEntityAloneAndKeepsTheEditsOfARowThatHasGone() {
        title.set("Draft");
        assertThat(statements(editor.entity()::refresh)).isEmpty();
        assertThat(title.get()).isEqualTo("Draft");
        editor.entity().set(find(ALBUM, 3));
        title.set("Late");
        sql("delete from album where id = 3");
        assertThatThrownBy(editor.entity()::refresh).isInstanceOf(RowNotFoundException.class);
        assertThat(title.get()).isEqualTo("Late");
    }

    @Test
    void rejectedInputIsInvalidUntilTheValueIsSetOrReverted() {
        EditorValue<Integer> released = editor.value(RELEASED);
        editor.entity().set(find(ALBUM, 1));
        released.addConsumer(heard::add);
        released.reject("must be a year");
        assertThat(List.of(
                        released.get(),
                        released.message().get(),
                        editor.valid().is(),
                        editor.modified().is()))
                .containsExactly(2001, "must be a year", false, true);
        editor.revert();
        assertThat(editor.valid().is()).isTrue();
        assertThat(heard).containsExactly(2001);
    }

    @Test
    void loadsWhatItsValuesLackAndKeepsWhatIsTypedMeanwhile() {
        EntityEditModel model = EntityEditModel.of(background, ALBUM);
        model.beforeUpdate().addListener(veto());
        editor = model.editor();
        EditorValue<Entity> artist = editor.value(ALBUM_ARTIST);
        editor.entity().set(find(ALBUM, 3));
        editor.value(TITLE).set("Typed");
        assertThatThrownBy(model::update).isInstanceOf(CancelException.class);
        settle();
        assertThat(artist.get().get(NAME)).isEqualTo("Birch");
        assertThat(editor.entity().get().original(TITLE)).isEqualTo("Bark");
        assertThat(editor.value(TITLE).get()).isEqualTo("Typed");
    }

    @Test
    void modifiedAlwaysMeansThatAValueDiffers() {
        Random random = new Random(9);
        editor.entity().set(find(ALBUM, 2));
        EditorValue<Integer> released = editor.value(RELEASED);
        for (int i = 0; i < 300; i++) {
            switch (random.nextInt(7)) {
                case 0 -> editor.revert();
                case 1, 2, 3 -> title.set(Arrays.asList("Dusk", "Dark", null).get(random.nextInt(3)));
                default -> released.set(Arrays.asList(2005, 1, null).get(random.nextInt(3)));
            }
            assertThat(editor.modified().is()).isEqualTo(!title.is("Dusk") || !released.is(2005));
            assertThat(editor.valid().is()).isEqualTo(!title.isNull());
        }
    }
}
