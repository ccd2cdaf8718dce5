package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.GUEST;
import static dev.rowgraph.model.Music.NAME;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EntityComboBoxModelTest extends ModelTest {
    @Test
    void offersTheTargetsByLabelThroughAFilter() {
        EntityComboBoxModel artists = EntityComboBoxModel.of(context, ALBUM_ARTIST);
        artists.refresh();
        assertThat(labels(artists.items())).containsExactly("100% Wool", "Birch", "North Star", "Nova");
        artists.selected().set(find(ARTIST, 2));
        artists.filter().set(artist -> artist.get(NAME).startsWith("N"));
        artists.emptyChoice().set(true);
        assertThat(labels(artists.items())).containsExactly(null, "North Star", "Nova");
        assertThat(artists.selected().get().get(NAME)).isEqualTo("Birch");
    }

    @Test
    void anOptionalReferenceHasAnEmptyChoiceAndTheChoicesFollowWrites() {
        EntityComboBoxModel guests = EntityComboBoxModel.of(context, GUEST);
        guests.refresh();
        guests.selected().set(find(ARTIST, 3));
        EntityEditModel edits = EntityEditModel.of(context, ARTIST);
        edits.insert(List.of(store.domain().entity(ARTIST).with(NAME, "Elm").build()));
        edits.update(List.of(changed(ARTIST, 3, NAME, "Ash")));
        edits.delete(List.of(find(ARTIST, 4)));
        assertThat(labels(guests.items())).containsExactly(null, "Ash", "Birch", "Elm", "Nova");
        assertThat(guests.selected().get().get(NAME)).isEqualTo("Ash");
    }
}
