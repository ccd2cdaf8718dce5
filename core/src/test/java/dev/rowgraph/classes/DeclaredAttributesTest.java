package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Attribute;
import dev.rowgraph.ClassMapping;
import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Classes over what definitions add, and over unusual keys and columns. */
class DeclaredAttributesTest {
    private static final EntityType FOLDER = EntityType.of("folder");
    private static final TextColumn NAME = FOLDER.text("name");
    private static final Attribute<String> PATH = FOLDER.attribute("path", String.class);
    private static final Attribute<String> REASON = FOLDER.attribute("reason", String.class);
    private static final Column<Integer> VERSION = FOLDER.column("version", Integer.class);
    private static final ToOne PARENT = FOLDER.toOne("parent");
    private static final EntityType SITE = EntityType.of("site");
    private static final EntityType PAGE = EntityType.of("page");

    record Theme(String color, String font) {}

    static final class Folder {
        Integer id;
        int version;
        String name;
        String path;
        String reason;
        Folder parent;
    }

    private final Database database = TestDatabase.H2.create().run("""
            create table folder (id {identity}, name varchar(9), version int, parent_id int references folder (id));
            create table site (code varchar(9) primary key, host varchar(9) unique, ports int array,
                theme_color varchar(9) default 'blue' not null, theme_font varchar(9));
            create table home (site_code varchar(9) primary key references site (code));
            create table page (id {identity}, home_id varchar(9) references home (site_code))
            """);
    private final JdbcEntityStore store = JdbcEntityStore.builder(database.dataSource())
            .domain(Domain.builder()
                    .definitions(List.of(
                            FOLDER.define()
                                    .column(VERSION, ColumnOptions::version)
                                    .transientAttribute(REASON)
                                    .derived(PATH, List.of(NAME, PARENT), DeclaredAttributesTest::path)
                                    .build(),
                            SITE.define()
                                    .embedded(SITE.column("theme", Theme.class))
                                    .build()))
                    .discover(database.dataSource()))
            .mapping(ClassMapping.builder(FOLDER, Folder.class, Folder::new)
                    .attribute(FOLDER.column("id", Integer.class), it -> it.id, (it, id) -> it.id = id)
                    .attribute(VERSION, it -> it.version, (it, version) -> it.version = version)
                    .attribute(NAME, it -> it.name, (it, name) -> it.name = name)
                    .attribute(PATH, it -> it.path, (it, path) -> it.path = path)
                    .attribute(REASON, it -> it.reason, (it, reason) -> it.reason = reason)
                    .toOne(PARENT, Folder.class, it -> it.parent, (it, parent) -> it.parent = parent)
                    .build())
            .build();

    private static String path(Entity folder) {
        return folder.optional(PARENT).map(parent -> parent.get(NAME)).orElse("") + "/" + folder.get(NAME);
    }

    @AfterEach
    void close() {
        database.close();
    }

    record Tree(String name, String path, String reason, Tree parent) {}

    private Select lowestOfThreeFolders() {
        Tree stored = store.insert(
                FOLDER, new Tree("c", null, "why", new Tree("b", null, null, new Tree("a", "ignored", null, null))));
        assertThat(stored)
                .isEqualTo(new Tree("c", "b/c", "why", new Tree("b", "a/b", null, new Tree("a", "/a", null, null))));
        return Select.from(FOLDER).where(NAME.equalTo("c"));
    }

    @Test
    void anAttributeMayBeDerivedFromARelationToItsOwnType() {
        Select lowest = lowestOfThreeFolders();

        assertThat(store.selectSingle(lowest, Folder.class))
                .extracting(it -> it.path, it -> it.parent)
                .containsExactly("b/c", null);
        assertThat(store.selectSingle(lowest.include(PARENT), Folder.class).parent.path)
                .isEqualTo("a/b");
        assertThat(store.selectSingle(lowest.follow(PARENT), Tree.class))
                .isEqualTo(new Tree("c", "b/c", null, new Tree("b", "a/b", null, new Tree("a", "/a", null, null))));
        assertThat(store.selectSingle(lowest.followDepth(1), Tree.class))
                .isEqualTo(new Tree("c", "b/c", null, new Tree("b", "a/b", null, null)));
    }

    @Test
    void aMappedObjectGetsItsNewVersion() {
        Select lowest = lowestOfThreeFolders();
        Folder folder = store.selectSingle(lowest, Folder.class);
        Folder stale = store.selectSingle(lowest, Folder.class);
        folder.name = "d";
        folder.reason = "tidying";

        store.update(FOLDER, folder);

        assertThat(folder).extracting(it -> it.version, it -> it.reason).containsExactly(1, "tidying");
        assertThatThrownBy(() -> store.upsert(FOLDER, stale)).isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> store.delete(FOLDER, stale)).isInstanceOf(ConflictException.class);
        store.delete(FOLDER, folder);
        assertThat(store.count(Select.from(FOLDER))).isEqualTo(2);
    }

    @Test
    void nullPartsGetDefaultsAndArrayElementsAreConverted() {
        record Site(String code, String host, Theme theme, List<Long> ports) {}

        assertThat(store.insert(SITE, new Site("a", "host", new Theme(null, "serif"), List.of(80L))))
                .isEqualTo(new Site("a", "host", new Theme("blue", "serif"), List.of(80L)));
        assertThat(store.upsert(SITE, new Site(null, "host", null, List.of(443L)), SITE.text("host")))
                .isEqualTo(new Site("a", "host", new Theme("blue", null), List.of(443L)))
                .isEqualTo(store.selectSingle(Select.from(SITE), Site.class));
    }

    @Test
    void anUpdateFindsAKeyThatARecordHasFromItsParent() {
        record Site(String code, String host) {}
        record Home(Site site) {}
        record Page(Integer id, Home home) {}
        List<Page> pages = store.insertAll(
                PAGE,
                List.of(new Page(null, new Home(new Site("a", "a"))), new Page(null, new Home(new Site("b", "b")))));

        store.update(PAGE, new Page(pages.get(0).id(), pages.get(1).home()));

        assertThat(database.jdbc().queryForList("select home_id from page", String.class))
                .containsExactly("b", "b");
    }
}
