package dev.rowgraph.web;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.jdbc.OwnTableSetup;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.schema.OwnTables;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.internal.store.StoreBuilder;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.controller.RequestUser;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.ApiSetup;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;

/** Folders of notes with stamps, soft delete and history. */
final class Notes implements AutoCloseable {
    static final EntityType FOLDER = EntityType.of("folder");
    static final EntityType NOTE = EntityType.of("note");
    static final EntityType REMARK = EntityType.of("remark");
    static final TextColumn BODY = NOTE.text("body");
    static final TextColumn OWNER = FOLDER.text("owner");

    private static final String SCHEMA = """
            create table folder (id int not null primary key, owner varchar(20), title varchar(40), created {timestamp} default null,
                changed {timestamp} default null, creator varchar(20), changer varchar(20), revision int default 0 not null, removed {timestamp} default null);
            create table note (id int not null primary key, folder_id int, also_in int, body varchar(4000), secret varchar(40),
                price decimal(8, 2), removed {timestamp} default null,
                foreign key (folder_id) references folder (id), foreign key (also_in) references folder (id));
            create table remark (id int not null primary key, note_id int, gone boolean, foreign key (note_id) references note (id));
            create table pin (id int not null primary key, note_id int, foreign key (note_id) references note (id))
            """;

    final Database database;
    final DefaultEntityStore store;

    Notes(TestDatabase kind) {
        database = kind.create().run(SCHEMA);
        OwnTableSetup.prepare(database.dataSource(), OwnTables.HISTORY, true);
        store = instance();
    }

    /** Another store, which shares only the database. */
    DefaultEntityStore instance() {
        Domain domain = Domain.builder()
                .definitions(List.of(
                        FOLDER.define()
                                .column(FOLDER.column("created", LocalDateTime.class), ColumnOptions::createdAt)
                                .column(FOLDER.column("changed", Instant.class), ColumnOptions::updatedAt)
                                .column(FOLDER.text("creator"), ColumnOptions::createdBy)
                                .column(FOLDER.text("changer"), ColumnOptions::updatedBy)
                                .column(FOLDER.column("revision", Integer.class), ColumnOptions::version)
                                .column(FOLDER.column("removed", Instant.class), ColumnOptions::softDelete)
                                .build(),
                        NOTE.define()
                                .foreignKey(
                                        NOTE.toOne("folder"),
                                        List.of(NOTE.column("folderId", Integer.class)),
                                        key -> key.inverse(FOLDER.toMany("notes")))
                                .foreignKey(
                                        NOTE.toOne("second"),
                                        List.of(NOTE.column("alsoIn", Integer.class)),
                                        key -> key.inverse(FOLDER.toMany("guests")))
                                .column(NOTE.column("removed", LocalDateTime.class), ColumnOptions::softDelete)
                                .build(),
                        REMARK.define()
                                .column(REMARK.column("gone", Boolean.class), ColumnOptions::softDelete)
                                .build()))
                .discover(database.dataSource());
        return (DefaultEntityStore) new StoreBuilder(database.dataSource())
                .domain(domain)
                .currentUser(new RequestUser())
                .history(type -> !type.name().equals("remark"))
                .build();
    }

    /** A caller has the folders that it owns, and their notes. */
    ApiSetup forOwners() {
        return Api.over(store).hidden("note.secret").policy((caller, access) -> {
            if (caller != null && access.type().equals(FOLDER)) {
                access.where(OWNER.equalTo(caller.getName()));
            } else if (caller != null && access.type().equals(NOTE)) {
                access.where(new Conditions.Through(NOTE.toOne("folder"), OWNER.equalTo(caller.getName()))
                        .and(BODY.isNull().or(BODY.notEqualTo("private"))));
            }
        });
    }

    Entity note(int id, String body) {
        return store.domain()
                .entity(NOTE)
                .with(NOTE.column("id", Integer.class), id)
                .with(BODY, body)
                .build();
    }

    @Override
    public void close() {
        database.close();
    }
}
