package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The main job at a glance: one graph goes in, and comes out a page at a time. */
@OnEveryDatabase
class MainJobTest {
    private static final EntityType ARTIST = EntityType.of("artist");
    private static final EntityType ALBUM = EntityType.of("album");
    private static final EntityType TAG = EntityType.of("tag");
    private static final TextColumn NAME = ARTIST.text("name");
    private static final TextColumn TITLE = ALBUM.text("title");
    private static final TextColumn CODE = TAG.text("code");
    private static final ToMany ALBUMS = ARTIST.toMany("albums");
    private static final ToMany TAGS = ALBUM.toMany("tags");
    private static final ToOne BY = ALBUM.toOne("artist");

    private final Database database;
    private final JdbcEntityStore store;

    MainJobTest(TestDatabase kind) {
        database = kind.create().run("""
                create table artist (id {identity}, name varchar(40) not null);
                create table album (id {identity}, title varchar(40) not null, stars int default 3 not null,
                    artist_id int not null, foreign key (artist_id) references artist (id));
                create table tag (code varchar(10) not null primary key);
                create table album_tag (album_id int not null, tag_code varchar(10) not null,
                    primary key (album_id, tag_code),
                    foreign key (album_id) references album (id), foreign key (tag_code) references tag (code))
                """);
        store = JdbcEntityStore.of(database.dataSource());
    }

    @AfterEach
    void close() {
        database.close();
    }

    private Entity artist(String name, String... titles) {
        List<Entity> albums = Stream.of(titles)
                .map(title -> store.domain()
                        .entity(ALBUM)
                        .with(TITLE, title)
                        .with(
                                TAGS,
                                List.of(store.domain()
                                        .entity(TAG)
                                        .with(CODE, "live")
                                        .build()))
                        .build())
                .toList();
        return store.domain()
                .entity(ARTIST)
                .with(NAME, name)
                .with(ALBUMS, albums)
                .build();
    }

    @Test
    void pagesEachParentsCollection() {
        store.insertAll(List.of(artist("Nova", "a", "b", "c", "d"), artist("Orbit", "x", "y"), artist("Pale")));
        List<Entity> artists = new ArrayList<>();

        Recording read = database.record(() -> artists.addAll(store.select(Select.from(ARTIST)
                .include(
                        ALBUMS,
                        albums -> albums.orderBy(TITLE.descending())
                                .offset(1)
                                .limit(2)
                                .include(TAGS, tags -> tags.limit(5))))));

        assertThat(artists)
                .extracting(artist -> Entities.values(TITLE, artist.get(ALBUMS)))
                .containsExactly(List.of("c", "b"), List.of("x"), List.of());
        assertThat(artists).extracting(artist -> artist.page(ALBUMS).hasMore()).containsExactly(true, false, false);
        assertThat(Entities.values(CODE, artists.get(1).get(ALBUMS).get(0).get(TAGS)))
                .containsExactly("live");
        assertThat(read.statements()).hasSize(3);
    }

    @Test
    void savesAndDeletesAGraph() {
        Entity nova = store.insert(artist("Nova", "a", "b"));
        Entity first = nova.get(ALBUMS).get(0);
        assertThat(first.get(ALBUM.column("stars", Integer.class))).isEqualTo(3);

        first.set(TITLE, "renamed");
        first.unlink(TAGS, first.get(TAGS).get(0));
        store.save(nova);

        Paged<Entity> untagged = store.page(
                Select.from(ALBUM).where(TAGS.none()).include(BY).limit(5).withTotal());
        assertThat(untagged.items())
                .extracting(album -> album.get(TITLE) + " by " + album.get(BY).get(NAME))
                .containsExactly("renamed by Nova");
        assertThatThrownBy(() -> store.delete(nova)).isInstanceOf(StillReferencedException.class);
        store.delete(nova, ALBUMS, TAGS);
        assertThat(store.count(Select.from(ALBUM))).isZero();
        assertThat(store.count(Select.from(TAG))).isOne();
    }
}
