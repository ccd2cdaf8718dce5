package dev.rowgraph.web.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Music;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The remote store computes what the local one does, also where the server's pages are small. */
class RemoteExpressionTest {

    private static final EntityType ALBUM = EntityType.of("album");
    private static final EntityType TRACK = EntityType.of("track");
    private static final Column<Integer> STARS = ALBUM.column("stars", Integer.class);
    private static final ToMany TRACKS = ALBUM.toMany("tracks");
    private static final ToOne OF_ALBUM = TRACK.toOne("album");
    private static final Column<Integer> SECONDS = TRACK.column("seconds", Integer.class);
    private static final TextColumn NAME = TRACK.text("name");

    private final JdbcEntityStore local = Music.on(TestDatabase.H2).store();
    private final EntityStore remote = RemoteTest.connect(Api.over(local).limit(Limit.MAX_LIMIT, 2));

    private void agree(Select select, Function<Entity, Object> read) {
        assertThat(remote.select(select))
                .isNotEmpty()
                .map(read)
                .isEqualTo(local.select(select).stream().map(read).toList());
        assertThat(remote.count(select)).isEqualTo(local.count(select));
    }

    @Test
    void rowsAndGroups() {
        Expression<BigDecimal> weighted = TRACKS.value(SECONDS)
                .times(STARS)
                .sum()
                .where(NAME.notEqualTo("it's"))
                .dividedBy(-7)
                .round(2);
        agree(
                Select.from(ALBUM)
                        .compute(weighted)
                        .where(TRACKS.count().lessThanColumn(STARS))
                        .orderBy(weighted.ascending()),
                row -> row.get(weighted));

        Expression<Integer> length = NAME.concat("'").length().as("length");
        Expression<Long> count = Expression.count(TRACK);
        agree(
                Select.from(TRACK)
                        .where(SECONDS.plus(1).isNotNull())
                        .groupBy(length, OF_ALBUM)
                        .compute(count)
                        .having(SECONDS.max().greaterThan(100))
                        .orderBy(count.descending())
                        .include(OF_ALBUM),
                group -> List.of(
                        group.get(length), group.get(count), group.get(OF_ALBUM).get(STARS)));
        agree(
                Select.from(ALBUM)
                        .include(TRACKS, tracks -> tracks.groupBy(NAME).compute(count)),
                album -> album.get(TRACKS).stream()
                        .map(group -> group.get(NAME) + group.get(count))
                        .toList());
        agree(Select.from(TRACK).compute(count), group -> group.get(count));
    }

    @Test
    void whatTheApiCannotSayIsRefused() {
        assertThatThrownBy(() -> remote.select(Select.from(ALBUM).where(Condition.sql("1 = 1"))))
                .hasMessageContaining("your own SQL");
        assertThatThrownBy(() -> remote.delete(TRACK, SECONDS.plus(1).isNull())).hasMessageContaining("an expression");
        assertThatThrownBy(
                        () -> remote.update(Update.where(TRACK, Condition.all()).setFrom(NAME, NAME.upper())))
                .hasMessageContaining("an expression");
    }
}
