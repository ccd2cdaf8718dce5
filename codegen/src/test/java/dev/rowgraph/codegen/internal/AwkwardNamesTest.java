package dev.rowgraph.codegen.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Attribute;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The output compiles without a warning, and every handle and record in it works on its database. */
class AwkwardNamesTest {
    private static final String AWKWARD = """
            create table "class" (id int primary key, "type" varchar(9), "int" int, "2nd line" varchar(9),
                "hash_code" int, "wait" int, "null" int, "uuid" uuid, "größe" int, "名前" varchar(9), "a_1" int, "a1" int,
                "straße" int, "strasse" int, "java" date, "$" int, tags int array, picture varbinary(9),
                grid int array array, mood enum('*/', 'calm'), doc json);
            insert into "class" (id, "type", "int", "2nd line", "wait", tags) values (1, 't', 2, 'two', 3, array[4]);
            comment on table "class" is '*/ @deprecated \\u000a <b> & {@code
                second line';
            comment on column "class"."int" is 'C:\\users\\x */';
            create table "2024 sales" (id int primary key, class_id int references "class" (id));
            create table "column" ("entity_type" int, "string" varchar(9));
            create table "entity_type" (id int);
            create table "string" (id int, doc json);
            create table "integer" (id int);
            create table "list" (id int);
            create table "nullable" (id int);
            create table "object" (id int);
            create table "record" (id int);
            create table "to_one" (id int);
            create table "con" (id int);
            create table "ab_c" (id int);
            create table "a_bc" (id int);
            create table "list_record" (id int)
            """;

    private static String table(String name, int columns) {
        return IntStream.range(0, columns)
                .mapToObj(i -> "c" + i + " int")
                .collect(Collectors.joining(", ", "create table " + name + " (", ")"));
    }

    @Test
    void compileAndWork(@TempDir Path output) throws Exception {
        try (Database database =
                TestDatabase.H2.create().run(AWKWARD).run(table("wide", 253)).run(table("too_wide", 254))) {
            GenerateMojo mojo = Mojos.fromDatabase(output, database);
            mojo.records = true;
            mojo.execute();
            Map<String, String> files = Mojos.files(output);
            assertThat(files)
                    .containsKeys(
                            "_2024Sales.java", "Con_.java", "ABc.java", "AbC_.java", "ListRecord_.java", "TooWide.java")
                    .doesNotContainKey("TooWideRecord.java");
            assertThat(files.get("Class.java")).contains(" TYPE_ = ", " _2ND_LINE = ", " STRASSE_ = ", "second line");
            compile(output, files.keySet());

            JdbcEntityStore store = JdbcEntityStore.of(database.dataSource());
            try (URLClassLoader loader = new URLClassLoader(
                    new URL[] {output.toUri().toURL()}, getClass().getClassLoader())) {
                Set<EntityType> covered = new HashSet<>();
                for (String file : files.keySet()) {
                    Class<?> generated = loader.loadClass("shop.db." + file.replace(".java", ""));
                    if (generated.isInterface()) {
                        covered.add(assertHandlesFit(generated, store));
                    }
                }
                assertThat(covered).hasSameSizeAs(store.domain().types());
                assertThat(store.selectSingle(
                                Select.from(EntityType.of("class")), loader.loadClass("shop.db.ClassRecord")))
                        .asString()
                        .contains("type=t", "int_=2", "_2ndLine=two", "wait_=3", "tags=[4]");
                database.run("insert into wide (c252) values (7)");
                assertThat(store.selectSingle(
                                Select.from(EntityType.of("wide")), loader.loadClass("shop.db.WideRecord")))
                        .asString()
                        .contains("c252=7");
            }
        }
    }

    private static EntityType assertHandlesFit(Class<?> generated, EntityStore store) throws Exception {
        TypeInfo type =
                store.domain().type((EntityType) generated.getField("TYPE").get(null));
        List<Attribute<?>> handles = new ArrayList<>();
        for (Field constant : generated.getFields()) {
            if (constant.get(null) instanceof Attribute<?> handle) {
                handles.add(handle);
            }
        }
        assertThat(handles)
                .doesNotHaveDuplicates()
                .hasSize(type.attributes().size() + type.relations().size());
        assertThat(store.trySelect(Select.from(type.type()).attributes(handles)).error())
                .isEmpty();
        return type.type();
    }

    private static void compile(Path output, Set<String> files) {
        Stream<String> options =
                Stream.of("-proc:none", "-Xlint:all,-path", "-Xdoclint:all,-missing", "-Werror", "-encoding", "UTF-8");
        Stream<String> sources = files.stream()
                .map(file -> output.resolve("shop/db").resolve(file).toString());
        ByteArrayOutputStream messages = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, Stream.concat(options, sources).toArray(String[]::new));

        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }
}
