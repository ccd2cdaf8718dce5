package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.ValidationException;
import dev.rowgraph.WriteListener;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Person;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.assertj.core.api.ListAssert;

/**
 * A test of one store on an empty {@link MusicDatabase}.
 *
 * @param <S> the kind of store
 */
public abstract class MusicTest<S extends EntityStore> {
    /** The store under test, the database behind it, and what the store lacks. */
    public record Subject<S extends EntityStore>(S store, MusicDatabase music, Set<Feature> lacks) {
        public static Subject<JdbcEntityStore> jdbc(TestDatabase kind) {
            MusicDatabase music = MusicDatabase.empty(kind);
            return new Subject<>(music.store(), music, Set.of());
        }
    }

    protected final S store;
    protected final Database database;
    private final Subject<S> subject;

    protected MusicTest(Subject<S> subject) {
        this.subject = subject;
        store = subject.store();
        database = subject.music().database();
    }

    protected final void addSample() {
        subject.music().addSample();
    }

    /** A JDBC store on the same database, with this listener. */
    protected final JdbcEntityStore storeWith(WriteListener listener) {
        return JdbcEntityStore.builder(database.dataSource())
                .domain(subject.music().store().domain())
                .listener(listener)
                .build();
    }

    protected final void assume(Feature feature) {
        assumeFalse(subject.lacks().contains(feature), () -> "The store lacks " + feature);
    }

    /** The SQL that the action sends, without what only prepares a connection or a transaction. */
    protected final List<String> statements(Runnable action) {
        assume(Feature.STATEMENT_COUNTS);
        return database.record(action).statements().stream()
                .filter(sql -> sql.matches("(?s).*\\b(select|insert|update|delete) .*"))
                .toList();
    }

    /** What plain JDBC finds: each row's values, with spaces between them. */
    protected final ListAssert<String> assertStored(String sql) {
        return assertThat(database.jdbc().query(sql, (row, index) -> {
            StringJoiner values = new StringJoiner(" ");
            for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                values.add(row.getString(column));
            }
            return values.toString();
        }));
    }

    protected final Entity.Builder entity(EntityType type) {
        return store.domain().entity(type);
    }

    protected final Key key(EntityType type, Object... values) {
        return store.domain().key(type, values);
    }

    /** The stored row, read anew. */
    protected final Entity reload(Entity entity, Relation<?>... includes) {
        return load(entity.key(), includes);
    }

    protected final Entity load(Key key, Relation<?>... includes) {
        Select select = Select.byKey(key);
        for (Relation<?> relation : includes) {
            select = select.include(relation);
        }
        return store.selectSingle(select);
    }

    protected final Entity artist(String name, Entity... albums) {
        return entity(Artist.TYPE)
                .with(Artist.NAME, name)
                .with(Artist.ALBUMS, List.of(albums))
                .build();
    }

    protected final Entity album(String title, Entity... tracks) {
        return entity(Album.TYPE)
                .with(Album.TITLE, title)
                .with(Album.TRACKS, List.of(tracks))
                .build();
    }

    protected final Entity track(String name) {
        return entity(Track.TYPE).with(Track.NAME, name).build();
    }

    protected final Entity genre(String name) {
        return entity(Genre.TYPE).with(Genre.NAME, name).build();
    }

    protected final Entity label(String code, String name) {
        return entity(Label.TYPE).with(Label.CODE, code).with(Label.NAME, name).build();
    }

    protected final Entity tag(String code) {
        return entity(Tag.TYPE).with(Tag.CODE, code).build();
    }

    protected final Entity person(String name) {
        return entity(Person.TYPE).with(Person.NAME, name).build();
    }

    protected final Entity task(String project, int nr, String title) {
        return entity(Task.TYPE)
                .with(Task.PROJECT, project)
                .with(Task.NR, nr)
                .with(Task.TITLE, title)
                .build();
    }

    protected final Entity account(int id, int balance) {
        return entity(Account.TYPE)
                .with(Account.ID, id)
                .with(Account.HOLDER, "holder" + id)
                .with(Account.BALANCE, balance)
                .build();
    }

    /** Sets a value, and gives the same entity back. */
    protected static <T> Entity with(Entity entity, Attribute<T> attribute, T value) {
        entity.set(attribute, value);
        return entity;
    }

    protected static <T> ListAssert<T> assertValues(Attribute<T> attribute, List<Entity> entities) {
        return assertThat(Entities.values(attribute, entities));
    }

    /** The violations of a write that must fail, each as its path and code. */
    protected static ListAssert<String> assertViolations(Runnable write) {
        return assertThat(
                assertThatExceptionOfType(ValidationException.class)
                        .isThrownBy(write::run)
                        .actual()
                        .violations()
                        .stream()
                        .map(violation -> (violation.path() + " " + violation.code()).strip())
                        .toList());
    }
}
