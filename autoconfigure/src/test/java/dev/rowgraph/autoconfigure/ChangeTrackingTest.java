package dev.rowgraph.autoconfigure;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ChangeListener;
import dev.rowgraph.ChangesCommitted;
import dev.rowgraph.CurrentUser;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.RowChange;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;

class ChangeTrackingTest {
    static class Search {
        final List<RowChange> indexed = new ArrayList<>();

        @EventListener
        void index(ChangesCommitted event) {
            indexed.addAll(event.changes());
        }
    }

    static class NoRenames implements ChangeListener {
        final List<Integer> sizes = new ArrayList<>();

        @Override
        public boolean appliesTo(EntityType type) {
            return type.equals(Shop.ARTIST);
        }

        @Override
        public void beforeCommit(List<RowChange> changes) {
            sizes.add(changes.size());
            if (changes.stream().anyMatch(change -> change.before() != null && change.after() != null)) {
                throw new IllegalStateException("An artist keeps its name");
            }
        }
    }

    @Test
    void aTransactionsChangesComeAsOneListWithoutATable() {
        Shop.application()
                .withBean(Search.class)
                .withBean(NoRenames.class)
                .withBean(CurrentUser.class, () -> () -> "ann")
                .run(context -> {
                    JdbcEntityStore store = context.getBean(JdbcEntityStore.class);
                    List<RowChange> indexed = context.getBean(Search.class).indexed;
                    store.transaction(() -> {
                        assertThatThrownBy(() -> store.transaction(() -> {
                                    store.insert(Shop.artist(store, "Undone"));
                                    store.insert(Shop.artist(store, "Undone"));
                                }))
                                .isInstanceOf(DuplicateException.class);
                        store.insert(Shop.artist(store, "Wren", "First"));
                        store.insert(Shop.artist(store, "Moth"));
                        assertThat(indexed).isEmpty();
                    });
                    assertThatThrownBy(() -> store.update(Update.where(Shop.ARTIST, Shop.NAME.equalTo("Moth"))
                                    .set(Shop.NAME, "Lark")))
                            .hasMessage("An artist keeps its name");
                    store.delete(Shop.ARTIST, Shop.NAME.equalTo("Moth"));

                    assertThat(context.getBean(NoRenames.class).sizes).containsExactly(2, 1, 1);
                    assertThat(indexed)
                            .map(change -> change.type() + " " + change.by())
                            .containsExactly("artist ann", "album ann", "artist ann", "artist ann");
                    assertThat(requireNonNull(indexed.get(3).before()).get(Shop.NAME))
                            .isEqualTo("Moth");
                    assertThat(indexed.stream().map(RowChange::transaction).distinct())
                            .hasSize(2);
                    assertThat(
                                    context.getBean(JdbcTemplate.class)
                                            .queryForList(
                                                    "select * from information_schema.tables where table_name like 'ROWGRAPH%'"))
                            .isEmpty();
                });
    }

    @Test
    void propertiesTurnOnStampsSoftDeleteAndAHistoryThatIsPruned() {
        Shop.application()
                .withPropertyValues(
                        Shop.SCRIPT + ",classpath:tracked.sql",
                        "rowgraph.history.types=*",
                        "rowgraph.history.retention=1ms",
                        "rowgraph.types.artist.soft-delete=removed",
                        "rowgraph.types.artist.created-by=author")
                .withBean(CurrentUser.class, () -> () -> "ann")
                .run(context -> {
                    JdbcEntityStore store = context.getBean(JdbcEntityStore.class);
                    Key key = store.insert(Shop.artist(store, "Wren")).key();
                    store.deleteAll(List.of(key));
                    List<Entity> deleted = store.select(Select.from(Shop.ARTIST).onlyDeleted());
                    Entity back = store.restore(key);
                    assertThat(deleted).hasSize(1);
                    assertThat(back.get(Shop.ARTIST.text("author"))).isEqualTo("ann");

                    JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
                    for (int i = 0;
                            i < 500
                                    && !jdbc.queryForList("select id from rowgraph_change")
                                            .isEmpty();
                            i++) {
                        Thread.sleep(20);
                    }
                    assertThat(jdbc.queryForObject("select pruned_position from rowgraph_feed", Long.class))
                            .isEqualTo(3);
                });
    }

    @Test
    void whatCannotWorkStopsTheStart() {
        Map.of(
                        "rowgraph.jdbc.initialize-schema=never",
                        "dev/rowgraph/schema/history-h2.sql",
                        "rowgraph.history.types=artists",
                        "Did you mean 'artist'",
                        "rowgraph.types.artist.soft-delete=name",
                        "needs a boolean")
                .forEach((property, advice) -> Shop.application()
                        .withPropertyValues("rowgraph.history.types=*", property)
                        .run(context -> assertThat(context).getFailure().hasStackTraceContaining(advice)));
    }
}
