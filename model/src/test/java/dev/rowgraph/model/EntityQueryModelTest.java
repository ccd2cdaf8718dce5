package dev.rowgraph.model;

import static dev.rowgraph.model.Music.ALBUM;
import static dev.rowgraph.model.Music.ALBUM_ARTIST;
import static dev.rowgraph.model.Music.ARTIST;
import static dev.rowgraph.model.Music.RELEASED;
import static dev.rowgraph.model.Music.TITLE;
import static dev.rowgraph.model.Music.TRACK;
import static dev.rowgraph.model.Music.TRACK_ALBUM;
import static dev.rowgraph.model.Music.TRACK_NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.model.ConditionModel.Operator;
import dev.rowgraph.model.ExtraCondition.Conjunction;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

class EntityQueryModelTest extends ModelTest {
    private EntityTableModel table;
    private EntityQueryModel query;

    @BeforeEach
    void openTable() {
        table = EntityTableModel.of(EntityEditModel.of(context, ALBUM));
        query = table.query();
    }

    private String titles() {
        table.refresh();
        return String.join(",", labels(table.items()));
    }

    @SafeVarargs
    private <T> String titles(Attribute<T> attribute, Operator operator, T... operands) {
        query.condition(attribute).set(operator, operands);
        return titles();
    }

    @Test
    void everyOperatorFiltersAColumn() {
        assertThat(titles(RELEASED, Operator.EQUAL, 2001)).isEqualTo("First Light");
        assertThat(titles(RELEASED, Operator.NOT_EQUAL, 2001)).isEqualTo("Dusk");
        assertThat(titles(RELEASED, Operator.LESS, 2005)).isEqualTo("First Light");
        assertThat(titles(RELEASED, Operator.LESS_OR_EQUAL, 2005)).isEqualTo("First Light,Dusk");
        assertThat(titles(RELEASED, Operator.GREATER, 2001)).isEqualTo("Dusk");
        assertThat(titles(RELEASED, Operator.GREATER_OR_EQUAL, 2001)).isEqualTo("First Light,Dusk");
        assertThat(titles(RELEASED, Operator.BETWEEN, 2002, 2005)).isEqualTo("Dusk");
        assertThat(titles(RELEASED, Operator.IN, 1, 2, 2005)).isEqualTo("Dusk");
        assertThat(titles(RELEASED, Operator.IN)).isEmpty();
        assertThat(titles(RELEASED, Operator.NOT_IN, 2005)).isEqualTo("First Light");
        assertThat(titles(RELEASED, Operator.IS_NULL)).isEqualTo("Bark");
        assertThat(titles(RELEASED, Operator.IS_NOT_NULL)).isEqualTo("First Light,Dusk");
        assertThat(titles(TITLE, Operator.LIKE, "%K")).isEqualTo("Dusk");
        assertThat(titles(TITLE, Operator.CONTAINS, "T l")).isEqualTo("First Light");
        assertThat(titles(TITLE, Operator.CONTAINS, "%")).isEmpty();
    }

    @Test
    void aForeignKeyIsComparedWithEntities() {
        assertThat(titles(ALBUM_ARTIST, Operator.EQUAL, find(ARTIST, 2))).isEqualTo("Bark");
        assertThat(titles(ALBUM_ARTIST, Operator.NOT_IN, find(ARTIST, 2), find(ARTIST, 3)))
                .isEqualTo("First Light,Dusk");
        assertThat(titles(ALBUM_ARTIST, Operator.IS_NULL)).isEmpty();
    }

    @Test
    void aConditionCountsOnlyWhileEnabledAndComplete() {
        ConditionModel<Integer> released = query.condition(RELEASED);
        hear(query.conditionChanged(), "changed");
        released.operands().set(List.of(2005));
        assertThat(released.condition()).isEmpty();
        released.enabled().set(true);
        assertThat(titles()).isEqualTo("Dusk");
        released.operator().set(Operator.BETWEEN);
        assertThat(titles()).isEqualTo("First Light,Dusk,Bark");
        assertThat(heard).hasSize(3);
        released.clear();
        assertThat(List.of(
                        released.enabled().is(),
                        released.operator().get(),
                        released.operands().get()))
                .containsExactly(false, Operator.EQUAL, List.of());
        assertThatThrownBy(() -> released.set(Operator.CONTAINS, 1))
                .hasMessageContaining("does not apply to album.released");
        assertThatThrownBy(() -> released.set(Operator.BETWEEN, 1)).hasMessageContaining("takes 2 operands");
    }

    @Test
    void anExtraWhereJoinsByItsConjunction() {
        query.where().condition().set(TITLE.startsWith("D"));
        assertThat(titles(RELEASED, Operator.IS_NULL)).isEmpty();
        query.where().conjunction().set(Conjunction.OR);
        assertThat(titles()).isEqualTo("Dusk,Bark");
        query.condition(RELEASED).clear();
        assertThat(titles()).isEqualTo("Dusk");
    }

    @Test
    void everyWordOfTheSearchTextMustOccur() {
        query.searchText().set(" light  rst ");
        assertThat(titles()).isEqualTo("First Light");
        query.searchText().set("light dusk");
        assertThat(titles()).isEmpty();
    }

    @Test
    void theLimitIsAThousandAndCanBeValidatedOrCleared() {
        sql("insert into album (title, artist_id) select 'T' || x, 1 from system_range(1, 1100)");
        table.refresh();
        assertThat(table.items().get()).hasSize(1_000);
        assertThat(table.refresher().hasMore().is()).isTrue();
        query.limit().clear();
        table.refresh();
        assertThat(table.items().get()).hasSize(1_103);
        assertThat(table.refresher().hasMore().is()).isFalse();
        query.limit().addValidator(limit -> Assert.isTrue(limit == null || limit < 50, "too many"));
        assertThatThrownBy(() -> query.limit().set(50)).hasMessage("too many");
        assertThatThrownBy(() -> query.limit().set(0)).hasMessageContaining("at least 1");
    }

    @Test
    void theOrderIsTheDatabases() {
        query.order().set(List.of(TITLE.ascending()));
        query.limit().set(2);
        assertThat(titles()).isEqualTo("Bark,Dusk");
    }

    @Test
    void toOnesLoadOneLevelDeepUnlessExcluded() {
        table = EntityTableModel.of(EntityEditModel.of(context, TRACK));
        table.refresh();
        Entity album = table.items().get().get(0).get(TRACK_ALBUM);
        assertThat(album.get(TITLE)).isEqualTo("First Light");
        assertThat(album.contains(ALBUM_ARTIST)).isFalse();
        table.query().excluded().set(Set.of(TRACK_ALBUM, TRACK_NAME));
        table.refresh();
        assertThat(table.items().get())
                .hasSize(3)
                .noneMatch(track -> track.contains(TRACK_ALBUM) || track.contains(TRACK_NAME));
    }

    @Test
    void aRequiredConditionHasAReplaceableTest() {
        query.conditionRequired().set(true);
        assertThat(statements(table::refresh)).isEmpty();
        assertThat(titles(RELEASED, Operator.IS_NULL)).isEqualTo("Bark");
        query.conditionTest().set(model -> model.condition(TITLE).enabled().is());
        assertThat(titles()).isEmpty();
        assertThat(titles(TITLE, Operator.CONTAINS, "a")).isEqualTo("Bark");
    }

    @Test
    void theDataSourceCanBeReplaced() {
        query.dataSource().set(select -> store.page(select.offset(2)));
        assertThat(titles()).isEqualTo("Bark");
    }
}
