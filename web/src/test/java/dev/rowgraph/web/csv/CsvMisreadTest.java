package dev.rowgraph.web.csv;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files that could be stored wrongly without a word. Each is read rightly, or refused with what settles it. */
@OnEveryDatabase
class CsvMisreadTest {

    private static final Map<TestDatabase, Database> DATABASES = new EnumMap<>(TestDatabase.class);
    private static final Map<TestDatabase, JdbcEntityStore> STORES = new EnumMap<>(TestDatabase.class);
    private static final String SALES = "item,sold,price\na,2026-01-02,1.50\nb,2026-01-03,2.25\n";

    private final Database database;
    private final Api api;

    CsvMisreadTest(TestDatabase kind) {
        database = DATABASES.computeIfAbsent(kind, each -> each.create().run("""
                create table sale (id {identity}, item varchar(80), sold date, price decimal(20, 3), units int,
                  code varchar(20) unique, note varchar(80));
                create table reading (tag varchar(40), amount int, remark varchar(40));
                create table phrase (words varchar(40));
                create table score (points int);
                create table part (id int primary key, parent_id int, stock int default 7 not null,
                  foreign key (parent_id) references part (id))
                """));
        database.run("delete from sale; update part set parent_id = null; delete from part");
        api = Api.over(STORES.computeIfAbsent(kind, each -> JdbcEntityStore.of(database.dataSource())))
                .serve();
    }

    private Reply upload(String path, String csv) {
        return api.send("POST", path, "text/csv", csv.getBytes(StandardCharsets.UTF_8));
    }

    private List<String> take(String attribute) {
        List<String> values = api.get("sale?sort=id&limit=1000").pluck(attribute);
        database.run("delete from sale");
        return values;
    }

    private List<String> stored(String parameters, String csv, String attribute) {
        upload("sale?" + parameters, csv).expect(201);
        return take(attribute);
    }

    private List<Double> prices(String parameters, String csv) {
        return stored(parameters, csv, "price").stream().map(Double::valueOf).toList();
    }

    /** Each error as its line, and its parameter if it has one. */
    private String refusal(Reply reply) {
        reply.expect(422);
        assertThat(take("id")).isEmpty();
        return reply.json()
                .path("errors")
                .valueStream()
                .map(error -> (error.path("line").asString() + " "
                                + error.path("parameter").asString(""))
                        .strip())
                .collect(joining(", "));
    }

    private void refused(String parameters, String csv, String errors) {
        assertThat(refusal(upload("sale?" + parameters, csv))).as(csv).isEqualTo(errors);
    }

    @Test
    void aCellAgainstAParameterIsThatCellsError() {
        refused("dateOrder=dmy", "item,sold\na,01/02/2026\nb,05/13/2026\nc,13/05/2026\nd,05/14/2026", "3, 5");
        refused("dateOrder=mdy", "item,sold\na,31.01.2026", "2");
        refused("decimal=comma", "item;price\na;1,250\nb;3.5", "3");
        refused("decimal=point", "item;units\na;1.234", "2");
        upload("sale?decimal=point", "item;price\na;3,5").problem(422, "invalid", "decimal=point", "'3,5'");
        assertThat(stored("decimal=comma", "item,units\na,1.000\nb,2.500", "units"))
                .containsExactly("1000", "2500");
    }

    @Test
    void aGuessYieldsToWhatAnotherColumnShows() {
        refused("", "item;price;units\na;2,5;1,500", "2 decimal");
        refused("", "item,price,units\na,1.250,\"1.000,0\"", "2 decimal");
        refused("", "item,units\na,1.000", "2 decimal");
        assertThat(stored("", "item;price;units\na;2,5;1.500\nb;1;1.000", "units"))
                .containsExactly("1500", "1000");
    }

    @Test
    void digitsAreGroupedEvenlyAndByOneSign() {
        for (String number :
                List.of("12,34.567", "1,234 567", "1'234,567.5", "1.23.456", "12 34", "1234,567.8", "5%", "$5")) {
            for (String parameters : List.of("", "decimal=point", "decimal=comma")) {
                refused(parameters, "item;price\na;" + number, "2");
            }
        }
        assertThat(prices("", "item;price\na;12,34,567.5\nb;1'234'567.5\nc;1 234\u202F567.5\nd;1,234,567.5"))
                .containsOnly(1234567.5);
    }

    @Test
    void digitsThatASpreadsheetDroppedAreMissed() {
        refused("", "item,code\na,4.00638E+12", "2 rounded");
        refused("", "item;price\na;4,00638E+12", "2 rounded");
        assertThat(stored("rounded=keep", "item,code\na,4.00638E+12", "code")).containsExactly("4.00638E+12");
        assertThat(prices("", "item,price\na,1.5E+12")).containsExactly(1.5e12);
        assertThat(stored("", "item,code\na,007\nb,=\"008\"", "code")).containsExactly("007", "008");
    }

    @Test
    void dividingLinesAreAskedAbout() {
        for (String file : List.of(
                "item\n----\na\nb",
                "item,units\n----,--\na,1\nb,2",
                "item;units\n====;=====\na;1\nb;2",
                "| item | units |\n|:---|---:|\n| a | 1 |\n| b | 2 |")) {
            refused("", file, "2 extraLines");
            assertThat(stored("extraLines=skip", file, "item")).containsExactly("a", "b");
        }
        assertThat(stored("", "item,units\n--,1\n---,3\nb,2", "item")).containsExactly("--", "---", "b");
    }

    @Test
    void totalsAndFootersAreAskedAbout() {
        for (String last : List.of(
                "Total,,3.75",
                "TOTAL,2026-01-31,3.75",
                "Summe:,,9",
                "Total général,,3.76",
                "Итого,,3.75",
                "合計,,3.75",
                "Total for January,,3.75",
                ",,3.75",
                ",Total,3.75",
                "(2 rows)",
                "Page 1 of 1,,",
                "Generated on 3 March,,")) {
            refused("", SALES + last, "4 extraLines");
            assertThat(stored("extraLines=skip", SALES + last, "item")).containsExactly("a", "b");
        }
        refused("", SALES + ",,\nAll prices are net,,", "5 extraLines");
        refused(
                "",
                "item;price\na;1,5\nb;2\nNord Ergebnis;3,5\nc;4\nSüd Ergebnis;4\nGesamt;7,5",
                "4 extraLines, 6 extraLines, 7 extraLines");
        refused("", "item,units\nGrand total,3\na,1\nb,2", "2 extraLines");
        assertThat(stored("extraLines=keep", SALES + "Total,,3.75", "item")).containsExactly("a", "b", "Total");
    }

    @Test
    void anHonestLastRowIsARow() {
        for (String last :
                List.of("Total,2026-01-04,9", "Total Recall,2026-01-04,3.75", "Sum 41,,9", "c,,3.75", "c,,", ",,9")) {
            assertThat(stored("", SALES + last, "item")).as(last).hasSize(3);
        }
        assertThat(stored("", "item,note\nShell,Dutch\nTotal,", "item")).hasSize(2);
        assertThat(stored("", "id,item\n1,Shell\n2,Esso\n3,Total", "item")).hasSize(3);
        assertThat(stored("", "item,units\nShell,5\nEsso,6\nTotal,7", "item")).hasSize(3);
        assertThat(stored("", "item\nShell\n\nTotal\n\n", "item")).containsExactly("Shell", "Total");
    }

    @Test
    void aRepeatedHeaderIsNoRow() {
        assertThat(stored("", SALES + "\uFEFF" + SALES, "item")).containsExactly("a", "b", "a", "b");
        refused("", "item,note\na,b\nItem,Note\nc,d", "3 extraLines");
        refused("", "item,note\na,b\ncode,item\nc,d", "3 extraLines");
        refused("extraLines=skip", "item,note\na,b\nnote,item\nc,d", "3 extraLines");
        assertThat(stored("extraLines=skip", "item,note\na,b\nItem,Note\nc,d", "item"))
                .containsExactly("a", "c");
    }

    @Test
    void dataAboveTheHeaderIsNotDropped() {
        refused("", "item,price\nx,1\n" + SALES, "3 header");
        refused("", "item;cost\nx;1\n\n" + SALES, "4 header");
        refused("", "x,2026-01-01,1\n" + SALES, "2 header");
        refused("", "item\r\nx\r\nitem;price\r\na;1\r\n", "3 header");
        refused("", "x,y\nitem,note\na,b", "2 header");
        refused("", "x\ny\nitem\na", "3 header");
        assertThat(stored("header=3", "item,price\nx,1\n" + SALES, "item")).containsExactly("a", "b");
        assertThat(stored("", "Sales,,\nItem:,all,\nFrom:,2026-01-01,\n,,\n" + SALES, "item"))
                .containsExactly("a", "b");
        assertThat(stored("header=61", "Remark\n".repeat(60) + SALES, "item")).containsExactly("a", "b");
        refused("header=9", SALES, "9");
        upload("sale?header=first", SALES).problem(400, "bad-request", "number of a line");
    }

    @Test
    void aSplitValueDoesNotShiftItsLine() {
        refused("", "item,price,note\na,2,x\nb,1,5,", "3");
        refused("", "item,note\nAnn,x\nSmith, Bob,", "3");
        assertThat(stored("", "item,price,units\na,2,3,\nb,1,5,\n\u001A", "units"))
                .containsExactly("3", "5");
    }

    @Test
    void otherEncodingsAreNotTakenForWestern() {
        List.of(
                        "windows-1250 Dvořák",
                        "windows-1250 Čapek",
                        "windows-1250 Němcová",
                        "windows-1250 Wałęsa",
                        "windows-1250 Gdańsk",
                        "windows-1250 Petrović",
                        "windows-1250 Győr",
                        "windows-1250 Bucureşti",
                        "windows-1251 Да",
                        "windows-1253 Ναι",
                        "windows-1254 Yılmaz",
                        "windows-1254 Erdoğan",
                        "windows-1257 Šiauliai Panevėžys",
                        "windows-1257 Bērziņš",
                        "x-MacRoman Café",
                        "x-MacRoman Köln",
                        "x-MacRoman Müller",
                        "IBM850 Café",
                        "IBM850 Köln",
                        "IBM437 Straße",
                        "IBM866 Иван",
                        "Shift_JIS 東京",
                        "Shift_JIS 山田",
                        "GBK 北京",
                        "EUC-KR 서울")
                .forEach(example -> {
                    String[] parts = example.split(" ", 2);
                    byte[] file = ("item\nplain\n" + parts[1]).getBytes(Charset.forName(parts[0]));

                    Reply unnamed = api.send("POST", "sale", "text/csv", file);

                    assertThat(unnamed.status()).as(example).isEqualTo(422);
                    assertThat(refusal(unnamed)).isEqualTo("3 charset");
                    api.send("POST", "sale", "text/csv; charset=" + parts[0], file)
                            .expect(201);
                    assertThat(take("item")).containsExactly("plain", parts[1]);
                });
        byte[] mixed = "item\nThé\nCrème\nPâté\nCafÃ©".getBytes(Charset.forName("windows-1252"));
        api.send("POST", "sale", "text/csv", mixed).problem(422, "invalid", "other lines");
    }

    @Test
    void westernTextNeedsNoParameter() {
        for (String text : List.of(
                "Où est l’œuvre de Noël ? À côté du château – «\u00A0déjà créé\u00A0» n° 5 août bûche",
                "„Gruß“ aus Köln: Äpfel Öl Übergröße 5 m² 3 € 20 °C ½ µg",
                "¿Cuánto? ¡Mañana! Muñoz pingüino 1º 2ª Nº",
                "São João: informações às três irmãs coração avô",
                "Søren Ærø Tromsø blåbær æøå Åsa Växjö Jyväskylä päättää",
                "Þórður Guðrún Reykjavík",
                "Niccolò è così più città Citroën ruïne Nestlé® ©2026")) {
            for (String type : List.of("text/csv", "text/csv; charset=ISO-8859-1")) {
                api.send("POST", "sale", type, ("item\n" + text).getBytes(Charset.forName("windows-1252")))
                        .expect(201);
                assertThat(take("item")).containsExactly(text);
            }
        }
    }

    @Test
    void anUpsertNeedsItsKey() {
        refused("onConflict=id", "item,price\na,1", "1");
        refused("onConflict=id", "id,item\n,a\n,b", "2 emptyKeys");
        refused("onConflict=code", "code,item\nx,a\n,b", "3 emptyKeys");
        assertThat(stored("onConflict=code&emptyKeys=insert", "code,item\nx,a\n,b", "item"))
                .containsExactlyInAnyOrder("a", "b");

        upload("sale", "item\nold").expect(201);
        String id = api.get("sale").pluck("id").get(0);
        assertThat(stored("onConflict=id", "id,item\n" + id + ",changed\n,added", "item"))
                .containsExactly("changed", "added");
    }

    @Test
    void aRepeatedKeyCostsNoStatementsOfItsOwn() {
        String file = IntStream.rangeClosed(1, 3000)
                .mapToObj(i -> i % 2 + "," + (i > 2990 ? "" : i))
                .collect(joining("\n", "id,stock\n", ""));

        assertThat(database.record(() -> upload("part?onConflict=id", file).is("{'count': 3000}"))
                        .statements())
                .hasSizeLessThan(25);
        assertThat(api.get("part").pluck("stock")).containsExactly("2990", "2989");
        assertThat(refusal(upload("part?onConflict=id", "id,stock\n1,x\n1,2"))).isEqualTo("2");
    }

    @Test
    void theLaterLineWinsAlsoWhenTheEarlierWaitsForItsParent() {
        for (int between : List.of(0, 10_001)) {
            upload("part?onConflict=id", "id,parentId\n1,3\n" + "2,\n".repeat(between) + "1,\n3,")
                    .expect(201);

            assertThat(api.get("part").pluck("parentId")).containsOnly("null");
            database.run("delete from part");
        }
    }

    @Test
    void emptyLinesAreAskedAboutWhereTheyCouldBeRows() {
        database.run("delete from reading");
        String file = "Tag;Amount\na;1\n;\n\nb;2\n";

        assertThat(refusal(upload("reading", file))).isEqualTo("3 emptyRows");
        upload("reading?emptyRows=keep", file).is("{'count': 3}");
        upload("reading?emptyRows=skip", file).is("{'count': 2}");
        upload("phrase", "words\na\n\n\n").is("{'count': 1}");
        upload("sale", "item,units\r\na,1\r\n,\r\n").is("{'count': 1}");
    }

    @Test
    void randomTablesWithoutKeysComeBackUnchanged() {
        Random random = new Random(20261224);
        List<String> texts = List.of(
                "",
                " ",
                "a",
                "Total",
                "Grand total",
                "Summe:",
                "North total",
                "(2 rows)",
                "Source: x",
                "tag",
                "remark",
                "words",
                "amount",
                "1",
                "2",
                "1,5",
                "007",
                "=\"007\"",
                "1.23457E+15",
                "-1.23457E+15",
                "sep=;",
                "#",
                "x\ntag;amount;remark\ny",
                "\u001A",
                "Dvořák",
                "\uFEFF",
                "NULL");
        Map<String, List<String>> tables = Map.of(
                "reading", List.of("tag", "amount", "remark"), "phrase", List.of("words"), "score", List.of("points"));
        for (int round = 0; round < 24; round++) {
            String table = List.of("reading", "reading", "phrase", "score").get(round % 4);
            List<Map<String, Object>> rows = new ArrayList<>();
            for (int i = 1 + random.nextInt(25); i > 0; i--) {
                Map<String, Object> row = new HashMap<>();
                for (String column : tables.getOrDefault(table, List.of())) {
                    Object value = List.of("amount", "points").contains(column)
                            ? BigDecimal.valueOf(random.nextInt(4))
                            : texts.get(random.nextInt(texts.size()));
                    row.put(column, random.nextInt(5) < 2 ? null : value);
                }
                rows.add(row);
            }
            database.run("delete from " + table);
            api.send("POST", table, "application/json", Reply.JSON.writeValueAsBytes(rows))
                    .expect(201);
            List<Map<String, Object>> before = database.jdbc().queryForList("select * from " + table);
            String csv =
                    api.get(table + "?format=csv&bom=" + random.nextBoolean()).text();
            database.run("delete from " + table);

            upload(table, csv).expect(201);

            assertThat(database.jdbc().queryForList("select * from " + table))
                    .as(csv)
                    .containsExactlyInAnyOrderElementsOf(before);
        }
    }
}
