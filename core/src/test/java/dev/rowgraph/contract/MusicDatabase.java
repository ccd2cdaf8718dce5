package dev.rowgraph.contract;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The schema of the contract. There is one of each kind in a JVM, since making it costs more than emptying it. */
public final class MusicDatabase {
    private static final String SCHEMA = """
            create table artist (id {identity}, name varchar(40) not null, country varchar(2));
            create table portrait (artist_id int not null primary key, url varchar(40) not null,
                foreign key (artist_id) references artist (id));
            create table label (code varchar(10) not null primary key, name varchar(40) not null);
            create table album (id {identity}, title varchar(40) not null, stars int default 3,
                artist_id int not null, label_code varchar(10),
                foreign key (artist_id) references artist (id), foreign key (label_code) references label (code));
            create table disc (album_id int not null, nr int not null, title varchar(40),
                primary key (album_id, nr), foreign key (album_id) references album (id));
            create table genre (id {identity}, name varchar(40) not null, mood varchar(20),
                constraint genre_name unique (name));
            create table track (id {identity}, name varchar(40) not null, seconds int,
                millis int {computed seconds * 1000}, price decimal(6, 2), album_id int, genre_id int,
                foreign key (album_id) references album (id), foreign key (genre_id) references genre (id));
            create table tag (code varchar(10) not null primary key);
            create table album_tag (album_id int not null, tag_code varchar(10) not null,
                primary key (album_id, tag_code),
                foreign key (album_id) references album (id), foreign key (tag_code) references tag (code));
            create table play (track_id int not null, listener varchar(20),
                foreign key (track_id) references track (id));
            create table person (id {identity}, name varchar(40) not null, boss_id int,
                foreign key (boss_id) references person (id));
            create table task (project varchar(10) not null, nr int not null, title varchar(40) not null, parent_nr int,
                primary key (project, nr), foreign key (project, parent_nr) references task (project, nr));
            create table band (id {identity}, name varchar(40) not null);
            create table musician (id {identity}, name varchar(40) not null, band_id int not null,
                foreign key (band_id) references band (id));
            alter table band add column leader_id int references musician (id);
            create table ring (id int not null primary key, next_id int not null,
                foreign key (next_id) references ring (id) on delete cascade);
            create table account (id int not null primary key, holder varchar(20) not null, balance int not null,
                version int not null, constraint not_overdrawn check (balance >= 0));
            create view artist_output as select artist_id, count(*) as albums from album group by artist_id
            """;

    private static final String EMPTY = """
            delete from play; delete from track; delete from genre; delete from album_tag; delete from tag;
            delete from disc; delete from album; delete from label; delete from portrait; delete from artist;
            update person set boss_id = null; delete from person; update task set parent_nr = null; delete from task;
            update band set leader_id = null; delete from musician; delete from band; delete from ring;
            delete from account
            """;

    private static final String SAMPLE = """
            insert into artist (id, name, country) values (1, 'Nova', 'NO'), (2, 'Orbit', null), (3, 'Pale', 'SE');
            insert into portrait values (1, 'nova.png');
            insert into label values ('emr', 'Emerald'), ('ind', 'Indigo');
            insert into album (id, title, stars, artist_id, label_code) values
                (1, 'Dawn', 5, 1, 'emr'), (2, 'Blue', 3, 1, null), (3, 'Coast', null, 1, 'ind'),
                (4, 'Aster', 3, 1, 'emr'), (5, 'Xeno', 4, 2, 'ind'), (6, 'Yarn', 1, 2, null);
            insert into genre (id, name) values (1, 'Ambient'), (2, 'Rock');
            insert into track (id, name, seconds, price, album_id, genre_id) values
                (1, 'One', 100, 0.99, 1, 1), (2, 'Two', 200, 1.99, 1, 2), (3, 'Three', 300, 0.99, 1, 1),
                (4, 'Four', 400, null, 2, 1), (5, 'Five', 500, 2.50, 5, null), (6, 'Loose', null, null, null, 2);
            insert into tag values ('live'), ('mono'), ('rare');
            insert into album_tag values (1, 'live'), (1, 'mono'), (1, 'rare'), (2, 'live'), (5, 'mono');
            insert into play values (1, 'ann'), (1, 'ann'), (1, 'bob'), (2, null);
            insert into task values ('a', 1, 'Plan', null), ('b', 1, 'Ship', null);
            insert into task values ('a', 2, 'Draft', 1), ('a', 3, 'Review', 1), ('b', 2, 'Pack', 1)
            """;

    private static final Map<TestDatabase, MusicDatabase> SHARED = new ConcurrentHashMap<>();

    private final Database database;
    private final JdbcEntityStore store;

    private MusicDatabase(TestDatabase kind) {
        database = kind.create().run(SCHEMA);
        EntityDefinition account = Account.TYPE
                .define()
                .column(Account.VERSION, version -> version.version())
                .build();
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(account)).discover(database.dataSource()))
                .build();
    }

    /** The shared database of this kind, without rows. */
    public static MusicDatabase empty(TestDatabase kind) {
        MusicDatabase shared = SHARED.computeIfAbsent(kind, MusicDatabase::new);
        shared.database.run(EMPTY);
        return shared;
    }

    /** Adds rows whose keys are given, so a test that uses them must not have keys generated. */
    public void addSample() {
        database.run(SAMPLE);
    }

    public Database database() {
        return database;
    }

    public JdbcEntityStore store() {
        return store;
    }
}
