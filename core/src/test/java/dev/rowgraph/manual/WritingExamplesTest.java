package dev.rowgraph.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.Entity.Orphans;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.ValidationException;
import dev.rowgraph.WriteListener;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.StaticMessageSource;

/** The examples of writing.md and transactions.md. */
class WritingExamplesTest extends MusicTest<JdbcEntityStore> {
    WritingExamplesTest() {
        super(Subject.jdbc(TestDatabase.H2));
    }

    @Test
    void insert() {
        Domain domain = store.domain();
        Entity artist = domain.entity(Artist.TYPE).with(Artist.NAME, "Nova").build();
        Entity track = domain.entity(Track.TYPE).with(Track.NAME, "Dawn").build();
        Entity album = domain.entity(Album.TYPE)
                .with(Album.TITLE, "First Light")
                .with(Album.ARTIST, artist)
                .with(Album.TRACKS, List.of(track))
                .with(
                        Album.TAGS,
                        List.of(domain.entity(Tag.TYPE).with(Tag.CODE, "live").build()))
                .build();

        store.insert(album);

        assertThat(track.get(Track.ALBUM_ID)).isEqualTo(album.get(Album.ID));

        assertStored("select tag_code from album_tag").containsExactly("live");
    }

    @Test
    void update() {
        addSample();
        Entity album = with(load(key(Album.TYPE, 1)), Album.TITLE, "Mine");
        store.update(with(reload(album), Album.TITLE, "Theirs"));

        try {
            store.update(album);
        } catch (ConflictException conflict) {
            Entity theirs = conflict.current().orElseThrow();
            album.set(theirs);
        }

        assertThat(album.get(Album.TITLE)).isEqualTo("Theirs");
    }

    @Test
    void save() {
        Key key = store.insert(
                        with(album("Dawn", track("One"), track("Two"), track("Three")), Album.ARTIST, artist("Nova")))
                .key();

        Entity album = store.selectSingle(Select.byKey(key).include(Album.TRACKS, tracks -> tracks.limit(2)));
        List<Entity> tracks = album.get(Album.TRACKS);
        tracks.get(0).set(Track.NAME, "Opening");
        album.delete(Album.TRACKS, tracks.get(1));
        album.add(
                Album.TRACKS,
                store.domain().entity(Track.TYPE).with(Track.NAME, "Encore").build());
        store.save(album);

        assertStored("select name from track order by id").containsExactly("Opening", "Three", "Encore");
    }

    @Test
    void upsert() {
        store.insert(genre("Rock"));

        Entity rock = store.domain()
                .entity(Genre.TYPE)
                .with(Genre.NAME, "Rock")
                .with(Genre.MOOD, "loud")
                .build();
        store.upsert(rock, Genre.NAME);

        assertStored("select mood from genre").containsExactly("loud");
    }

    @Test
    void delete() {
        addSample();

        store.delete(store.domain().key(Artist.TYPE, 2), Artist.ALBUMS, Album.TRACKS, Album.TAGS);

        assertStored("select artist_id from album").containsOnly("1");
    }

    @Test
    void byCondition() {
        addSample();

        long raised = store.update(Update.where(Track.TYPE, Track.SECONDS.greaterThan(250))
                .increment(Track.PRICE, new BigDecimal("0.10")));
        long deleted = store.delete(Album.TYPE, Album.TRACKS.none(), Album.TAGS);

        assertThat(List.of(raised, deleted)).containsExactly(3L, 3L);
    }

    static class TrimTitles implements WriteListener {
        @Override
        public boolean appliesTo(EntityType type) {
            return type.equals(Album.TYPE);
        }

        @Override
        public void beforeInsert(Entity album) {
            album.optional(Album.TITLE).ifPresent(title -> album.set(Album.TITLE, title.strip()));
        }
    }

    @Test
    void listeners() {
        JdbcEntityStore.builder(database.dataSource())
                .domain(store.domain())
                .listener(new TrimTitles())
                .build()
                .insert(artist("Nova", album(" Dawn ")));

        assertStored("select title from album").containsExactly("Dawn");
    }

    @Test
    void validation() {
        Locale locale = Locale.GERMAN;
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("rowgraph.too-long", locale, "darf höchstens {0} Zeichen haben");
        ValidationException invalid = (ValidationException)
                store.tryInsert(artist("Nova", album("x".repeat(41)))).error().orElseThrow();

        List<String> texts = invalid.violations().stream()
                .map(v -> v.path() + " "
                        + messages.getMessage(v.code(), v.arguments().toArray(), v.message(), locale))
                .toList();

        assertThat(texts).containsExactly("/albums/0/title darf höchstens 40 Zeichen haben");
    }

    @Test
    void transaction() {
        Key key = store.insert(account(1, 25)).key();

        store.transaction(() -> {
            Entity account = store.selectSingle(Select.byKey(key).forUpdate());
            account.set(Account.BALANCE, account.get(Account.BALANCE) - 10);
            store.update(account);
        });

        assertStored("select balance from account").containsExactly("15");
    }

    @Test
    void replacesACollectionAndLinksByAUniqueKey() {
        store.insert(genre("Rock"));
        Entity opening = track("Opening");
        Entity album = album("Dawn", opening, track("Filler"));
        store.insert(artist("Nova", album));
        Entity rock = store.domain()
                .entity(Genre.TYPE)
                .with(Genre.NAME, "Rock")
                .foundBy(Genre.NAME)
                .build();
        Entity encore = with(track("Encore"), Track.GENRE, rock);

        album.replace(Album.TRACKS, List.of(opening, encore), Orphans.DELETE);
        store.save(album);

        assertValues(Track.NAME, reload(album, Album.TRACKS).get(Album.TRACKS)).containsExactly("Opening", "Encore");
        assertThat(rock.exists()).isTrue();
    }
}
