package dev.rowgraph.testsupport;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Awkward values of one SQL type, in ascending order.
 *
 * @param needs null where every database has the type
 * @param literal the first value in SQL
 * @param json the values as the HTTP API writes them
 * @param key whether the type can be a primary key, and has the same order everywhere
 */
public record ValueSample(
        String name, String sqlType, Capability needs, String literal, List<?> values, List<String> json, boolean key) {
    private static ValueSample numbers(String name, String sqlType, Function<String, Object> parser, String... texts) {
        return new ValueSample(
                name, sqlType, null, texts[0], Stream.of(texts).map(parser).toList(), List.of(texts), true);
    }

    private static ValueSample texts(
            String name, String sqlType, String literal, Function<String, Object> parser, String... texts) {
        List<String> json = Stream.of(texts)
                .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .toList();
        return new ValueSample(
                name, sqlType, null, literal, Stream.of(texts).map(parser).toList(), json, true);
    }

    private ValueSample needing(Capability capability) {
        return new ValueSample(name, sqlType, capability, literal, values, json, key);
    }

    private ValueSample noKey() {
        return new ValueSample(name, sqlType, needs, literal, values, json, false);
    }

    /** The timestamps include one that the tests' time zone skips, and one that it has twice. */
    public static List<ValueSample> all() {
        List<String> documents = List.of("{\"a\":[1,null,\"é\\\"\"]}", "\"text\"", "12.5", "true", "[]");
        return List.of(
                numbers("small", "smallint", Integer::valueOf, "-32768", "0", "32767"),
                numbers("whole", "int", Integer::valueOf, "-2147483648", "0", "2147483647"),
                numbers(
                        "big",
                        "bigint",
                        Long::valueOf,
                        "-9007199254740993",
                        "9007199254740992",
                        "9007199254740993",
                        "9223372036854775807"),
                numbers("exact", "decimal(15, 4)", BigDecimal::new, "-99999999999.9999", "0.0000", "0.1000", "10.0000"),
                numbers("single", "{float}", Float::valueOf, "-1.5", "0.1", "1234567.9"),
                numbers(
                        "floating",
                        "double precision",
                        Double::valueOf,
                        "-1.5",
                        "1.0E-300",
                        "0.30000000000000004",
                        "1.0E300"),
                numbers("truth", "boolean", Boolean::valueOf, "false", "true"),
                texts("words", "varchar(20)", "''", text -> text, "", "a'b\"c\\d?,{}", "b%_!", "null", "zé世😀"),
                texts("fixed", "char(3)", "'abc'", text -> text, "abc", "b'c", "xyz"),
                texts("document", "{clob}", "'a'", text -> text, "a", "b".repeat(3000), "c")
                        .noKey(),
                texts("mood", "{enum 'sad', 'ok', 'it''s fine'}", "'sad'", text -> text, "sad", "ok", "it's fine")
                        .needing(Capability.ENUMS),
                texts(
                                "token",
                                "{uuid}",
                                "'00000000-0000-4000-8000-000000000001'",
                                UUID::fromString,
                                "00000000-0000-4000-8000-000000000001",
                                "123e4567-e89b-42d3-a456-426614174000",
                                "ffffffff-ffff-4fff-bfff-ffffffffffff")
                        .needing(Capability.UUIDS),
                texts(
                        "dated",
                        "date",
                        "'1600-02-29'",
                        LocalDate::parse,
                        "1600-02-29",
                        "1969-12-31",
                        "2026-09-27",
                        "9999-12-31"),
                texts("timed", "time", "'00:00:00'", LocalTime::parse, "00:00:00", "09:30:00", "23:59:59"),
                texts(
                        "stamp",
                        "{timestamp}",
                        "'1899-12-31 23:59:59'",
                        LocalDateTime::parse,
                        "1899-12-31T23:59:59",
                        "2026-04-05T03:00:00",
                        "2026-09-27T03:00:00",
                        "2026-09-27T03:00:00.000001",
                        "2026-09-27T03:00:00.5"),
                texts(
                                "moment",
                                "{timestamptz}",
                                "{utc 1999-12-31 23:00:00}",
                                OffsetDateTime::parse,
                                "1999-12-31T23:00:00Z",
                                "2026-04-04T13:30:00Z",
                                "2026-04-04T14:30:00Z",
                                "2026-09-27T03:00:00.123456Z")
                        .needing(Capability.TIME_ZONES),
                texts("bytes", "{binary}", "{bytes 0001}", Base64.getDecoder()::decode, "AAE=", "J1wi", "gA==", "//8A"),
                new ValueSample(
                        "tree",
                        "{json}",
                        Capability.JSON,
                        "{json_of '" + documents.get(0) + "'}",
                        documents,
                        documents,
                        false),
                new ValueSample(
                        "list",
                        "varchar(10) array",
                        Capability.ARRAYS,
                        "array['a', null]",
                        List.of(Arrays.asList("a", null), List.of(), List.of("NULL", "", "{\"},\\")),
                        List.of("[\"a\",null]", "[]", "[\"NULL\",\"\",\"{\\\"},\\\\\"]"),
                        false));
    }

    /** Creates {@code <name>_value (id, v)}, and for a key type {@code <name>_key (k, note)} with {@code <name>_child (id, k)}. */
    public void createTables(Database database) {
        if (!existsOn(database)) {
            return;
        }
        database.run("create table " + name + "_value (id int primary key, v " + sqlType + ")");
        if (key) {
            database.run("create table " + name + "_key (k " + sqlType + " not null primary key, note varchar(10));"
                    + "create table " + name + "_child (id int primary key, k " + sqlType
                    + ", foreign key (k) references "
                    + name + "_key (k))");
        }
    }

    public boolean existsOn(Database database) {
        return needs == null || database.has(needs);
    }

    /** Skips the test unless the database has this type. */
    public void assumeOn(Database database) {
        if (needs != null) {
            database.assume(needs);
        }
    }

    public static Stream<ValueSample> keys() {
        return all().stream().filter(ValueSample::key);
    }

    @Override
    public String toString() {
        return name;
    }
}
