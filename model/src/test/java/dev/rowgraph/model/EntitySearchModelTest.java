package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ALBUM_ARTIST_ID;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.COUNTRY;
import static dev.rowgraph.model.Music.DUET;
import static dev.rowgraph.model.Music.NAME;
import static dev.rowgraph.model.Music.NOTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashSet;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntitySearchModelTest extends ModelTest {
    private EntitySearchModel search;

    @BeforeEach
    void openSearch() {
        search = EntitySearchModel.single(context, ARTIST, NAME, COUNTRY);
    }

    private List<String> found(String text) {
        search.text().set(text);
        search.search();
        return labels(search.results());
    }

    @Test
    void findsTheStartOfAnyColumnInAnyCase() {
        assertThat(found("nOR")).containsExactly("North Star", "Nova");
        assertThat(found("star")).isEmpty();
        assertThat(found("n s")).isEmpty();
        assertThat(found("%")).isEmpty();
        assertThat(found("100%")).containsExactly("100% Wool");
        assertThat(found(" ")).hasSize(4);
    }

    @Test
    void eachColumnHasItsOwnSettings() {
        EntitySearchModel.Settings name = search.settings(NAME);
        name.wildcardBefore().set(true);
        assertThat(found("star")).containsExactly("North Star");
        assertThat(found("land")).isEmpty();
        name.spaceAsWildcard().set(true);
        assertThat(found("n s")).containsExactly("North Star");
        name.caseSensitive().set(true);
        assertThat(found("star")).isEmpty();
        name.wildcardAfter().set(false);
        assertThat(found("Sta")).isEmpty();
        assertThat(found("Star")).containsExactly("North Star");
        assertThatThrownBy(() -> search.settings(NOTES)).hasMessageContaining("not among the searched");
    }

    @Test
    void hasAnExtraConditionAndALimit() {
        assertThat(search.limit().get()).isEqualTo(100);
        search.condition().set(COUNTRY.isNotNull());
        assertThat(found("no")).containsExactly("Nova");
        search.limit().set(2);
        assertThat(found("")).containsExactly("100% Wool", "Birch");
        assertThat(search.refresher().hasMore().is()).isTrue();
    }

    @Test
    void aTypeWithoutTextIsFoundByItsKey() {
        search = EntitySearchModel.single(context, DUET);
        assertThat(found("1")).containsExactly("1");
        assertThat(found("x")).isEmpty();
    }

    @Test
    void aSingleSelectionTakesOneRowAndCanBeLinkedToAnEditor() {
        EntityEditor editor = EntityEditModel.of(context, ALBUM).editor();
        search.selected().link(editor.value(ALBUM_ARTIST));
        editor.entity().set(find(ALBUM, 3));
        assertThat(labels(search.selection())).containsExactly("Birch");
        assertThat(editor.modified().is()).isFalse();
        assertThatThrownBy(() -> search.selection().add(find(ARTIST, 1))).hasMessage("Only one artist can be selected");
        search.selected().set(find(ARTIST, 1));
        assertThat(editor.entity().get().get(ALBUM_ARTIST_ID)).isEqualTo(1);
    }

    @Test
    void aMultipleSelectionFollowsEditsOfItsRows() {
        search = EntitySearchModel.multiple(context, ARTIST);
        search.selection().set(new LinkedHashSet<>(List.of(find(ARTIST, 3), find(ARTIST, 4))));
        search.selection().addListener(() -> heard.add(labels(search.selection())));
        EntityEditModel edits = EntityEditModel.of(context, ARTIST);
        edits.update(List.of(changed(ARTIST, 1, NAME, "Unrelated")));
        edits.update(List.of(changed(ARTIST, 3, NAME, "Polaris")));
        edits.delete(List.of(find(ARTIST, 4)));
        assertThat(heard).containsExactly(List.of("Polaris", "100% Wool"), List.of("Polaris"));
    }
}
