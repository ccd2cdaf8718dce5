package dev.rowgraph.web.testing;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A small record shop with every kind of key and relation, and a few rows. One is shared for each database. */
public final class Music {
    public record Address(String street, String city) {}

    private static final Map<TestDatabase, Music> SHARED = new EnumMap<>(TestDatabase.class);

    private static final String SCHEMA = """
            create table artist (id {identity}, name varchar(40) not null unique, country varchar(20), bio varchar(200));
            create table album (id {identity}, title varchar(40) not null, stars int default 3 not null check (stars <= 5),
                artist_id int not null references artist (id));
            create table genre (code varchar(20) primary key, name varchar(40));
            create table track (id {identity}, name varchar(40) not null, price decimal(6, 2), seconds int,
                double_seconds int {computed seconds * 2},
                album_id int references album (id), genre_code varchar(20) references genre (code));
            create table playlist (id {identity}, name varchar(40) not null, version int default 0 not null);
            create table playlist_track (playlist_id int references playlist (id), track_id int references track (id),
                primary key (playlist_id, track_id));
            create table employee (id {identity}, name varchar(40) not null, boss_id int references employee (id),
                address_street varchar(40), address_city varchar(40), password varchar(40));
            create table badge (employee_id int primary key references employee (id), colour varchar(10));
            create table edition (label varchar(20), code varchar(20), copies int, primary key (label, code));
            create table receipt (id int generated always as identity primary key, note varchar(20));
            create table specimen (id int primary key, big bigint, ratio double precision, flag boolean, token {uuid},
                born date, alarm time, seen {timestamp}, sent {timestamptz}, bytes {binary}, doc {json}, numbers int array);
            create table play (listener varchar(20), times int);
            create view long_track as select id, name from track where seconds > 200
            """;

    private static final String ROWS = """
            insert into artist (id, name, country, bio) values (1, 'Aurora', 'NO', 'Sings of the north'),
                (2, 'Basalt', 'IS', null), (3, 'Cinder', null, null), (4, 'a*b 100%', 'NO', null);
            insert into album (id, title, stars, artist_id) values (1, 'First Light', 5, 1), (2, 'Night Sky', 3, 1),
                (3, 'Polar', 3, 1), (4, 'Lava', 4, 2);
            insert into genre values ('amb', 'Ambient'), ('rock', 'Rock');
            insert into track (id, name, price, seconds, album_id, genre_code) values (1, 'Dawn', 0.99, 100, 1, 'amb'),
                (2, 'Noon', 1.50, 250, 1, 'rock'), (3, 'Dusk', 0.99, 300, 1, null), (4, 'Stars', null, 180, 2, 'amb'),
                (5, 'Flow', 2.00, 400, 4, 'rock'), (6, 'Loose', null, null, null, null);
            insert into playlist (id, name) values (1, 'Morning'), (2, 'Empty');
            insert into playlist_track values (1, 1), (1, 5);
            insert into employee values (1, 'Ada', null, 'High St', 'Oslo', 'hunter2'), (2, 'Bo', 1, null, null, null),
                (3, 'Cy', 2, 'Low St', 'Bergen', null), (4, 'Di', 3, null, null, null);
            insert into badge values (1, 'gold');
            insert into edition values ('A/7', 'v1.2', 500);
            insert into play values ('ann', 2), ('bob', 1)
            """;

    /** Children before their parents. */
    private static final List<String> TABLES = List.of(
            "play",
            "specimen",
            "receipt",
            "edition",
            "badge",
            "employee",
            "playlist_track",
            "playlist",
            "track",
            "genre",
            "album",
            "artist");

    private final Database database;
    private final JdbcEntityStore store;

    private Music(TestDatabase kind) {
        database = kind.create().run(SCHEMA);
        for (String table : List.of("artist", "album", "track", "playlist", "employee")) {
            database.run("alter table " + table + " alter column id restart with 100");
        }
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(definitions()).discover(database.dataSource()))
                .build();
    }

    /** The shop on H2 or PostgreSQL, with its rows as they were at first. Generated keys start at 100 and go on. */
    public static synchronized Music on(TestDatabase kind) {
        Music music = SHARED.computeIfAbsent(kind, Music::new);
        TABLES.forEach(table -> music.database.run("delete from " + table));
        music.database.run(ROWS);
        return music;
    }

    private static List<EntityDefinition> definitions() {
        EntityType artist = EntityType.of("artist");
        EntityType track = EntityType.of("track");
        EntityType playlist = EntityType.of("playlist");
        EntityType employee = EntityType.of("employee");
        List<Column<Integer>> seconds = List.of(track.column("seconds", Integer.class));
        return List.of(
                artist.define().column(artist.text("bio"), ColumnOptions::lazy).build(),
                track.define()
                        .column(track.text("name"), ColumnOptions::searchable)
                        .condition("lasting", seconds, (columns, values) -> columns.get(0) + " between ? and ?")
                        .exposeCondition("lasting", Integer.class, Integer.class)
                        .condition("brief", seconds, (columns, values) -> columns.get(0) + " < 150")
                        .build(),
                playlist.define()
                        .column(playlist.column("version", Integer.class), ColumnOptions::version)
                        .build(),
                employee.define()
                        .embedded(employee.column("address", Address.class))
                        .build());
    }

    public Database database() {
        return database;
    }

    public JdbcEntityStore store() {
        return store;
    }

    /** The first column of a query, as text. */
    public List<String> column(String sql) {
        return database.jdbc().query(sql, (row, index) -> String.valueOf(row.getString(1)));
    }

    /** Every row of every table, to compare before and after. */
    public List<String> contents() {
        return TABLES.stream()
                .flatMap(table -> database.jdbc().queryForList("select * from " + table).stream()
                        .map(row -> table + Arrays.deepToString(row.values().toArray())))
                .sorted()
                .toList();
    }
}
