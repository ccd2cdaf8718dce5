package dev.rowgraph.web.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Reply;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files as people save them. */
class CsvSpellingTest extends CsvTest {

    private static final String CLEAN = "name,note,unitPrice,stock\nCafé,\"a, b\",1234.5,3\nTea,,2,\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    CsvSpellingTest(TestDatabase kind) {
        super(kind);
    }

    private void expectCleanRows(Reply reply) {
        reply.is("{'count': 2}");
        assertThat(export("product?fields=name,note,unitPrice,stock").replaceAll("(?m)^\\d+,", ""))
                .isEqualTo("id,name,note,unitPrice,stock\r\nCafé,\"a, b\",1234.500,3\r\nTea,,2.000,7\r\n");
        database.run("delete from product");
    }

    @Test
    void encodings() {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            expectCleanRows(upload("product", CLEAN, charset));
            expectCleanRows(upload("product", "\uFEFF" + CLEAN, charset));
        }
        expectCleanRows(upload("product", CLEAN, WINDOWS));
        expectCleanRows(
                api.send("POST", "product", "text/csv; charset=IBM850", CLEAN.getBytes(Charset.forName("IBM850"))));
    }

    @Test
    void anEncodingThatWouldBeAGuessIsRefused() {
        assertThat(places(upload("product", "name\nTea\nПривет", Charset.forName("windows-1251"))
                        .problem(422, "invalid", "charset=")))
                .containsExactly("3:");
        assertThat(places(upload("product", "name\nCafÃ©\nThé", WINDOWS).problem(422, "invalid", "other lines")))
                .containsExactly("3:");
        upload("product", "PK\u0003\u0004").problem(422, "invalid", "workbook");
    }

    @Test
    void layouts() {
        for (String file : List.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r").strip(),
                CLEAN.replace("\n", ",,\n,,,,,\n  \n"),
                "Price list, spring\nExported by: \"shop\"\n\n" + CLEAN,
                "sep=;\r\nname;note;unitPrice;stock\r\nCafé;a, b;1.234,50;3\r\nTea;;2;\r\n",
                "Name\tNote\tUnit Price\tSTOCK\nCafé\ta, b\t1 234,5\t3.0\nTea\t\t2\t\n",
                "|stock|UNIT_PRICE|note|name|twice\n|3|1,234.5|a, b|Café|9\n||2e0||Tea|\n",
                "name , note , \"unit\nprice\" , stock\nCafé , \"a, b\" , 1234.5 , 3\nTea , , 2 , \n",
                "\"name\",\"note\",\"unitPrice\",\"stock\"\n\"Café\",\"a, b\",\"1234.5\",\"3\"\n\"Tea\",\"\",\"2\",\"\"\n")) {
            expectCleanRows(upload("product", file));
        }
    }

    private List<String> stored(String attribute, String parameters, String... cells) {
        upload("product" + parameters, file(attribute, cells)).expect(201);
        List<String> values = api.get("product?sort=name").pluck(attribute);
        database.run("delete from product");
        return values;
    }

    private static String file(String attribute, String... cells) {
        return IntStream.range(0, cells.length)
                .mapToObj(i -> "p" + i + ";" + cells[i] + "\n")
                .collect(Collectors.joining("", "name;" + attribute + "\n", ""));
    }

    @Test
    void eachColumnsValuesDecideItsForm() {
        assertThat(stored("unitPrice", "", "1,234", "0,5")).containsExactly("1.234", "0.500");
        assertThat(stored("unitPrice", "", "1,234", "1,23,456.5", "−1’000"))
                .containsExactly("1234.000", "123456.500", "-1000.000");
        assertThat(stored("stock", "", "1,234", "12")).containsExactly("1234", "12");
        assertThat(stored("made", "", "01/02/2026", "31/1/2026")).containsExactly("2026-02-01", "2026-01-31");
        assertThat(stored("made", "", "01/02/2026", "1/31/2026 0:00")).containsExactly("2026-01-02", "2026-01-31");
        assertThat(stored(
                        "made",
                        "",
                        "01.02.2026",
                        "2026/2/1",
                        "20260201",
                        "1 Feb 2026",
                        "01-FEB-2026",
                        "Sunday, February 1st, 2026"))
                .containsOnly("2026-02-01");
        assertThat(stored(
                        "sold",
                        "",
                        "13.01.2026 21:05",
                        "1/1/2026 12:05:30 AM",
                        "2026-01-13 9:05 pm UTC",
                        "2026-01-13T21:05:00+02:00"))
                .containsExactly(
                        "2026-01-13T21:05:00Z", "2026-01-01T00:05:30Z", "2026-01-13T21:05:00Z", "2026-01-13T19:05:00Z");
        assertThat(stored("opens", "", "9:05", "12:30 PM")).containsExactly("09:05:00", "12:30:00");
        assertThat(stored("active", "", "Yes", "no", "TRUE", "0", ""))
                .containsExactly("true", "false", "true", "false", "null");
    }

    @Test
    void twoReadingsNeedTheParameter() {
        assertThat(places(upload("product", file("made", "05/05/2026", "01/02/2026"))
                        .problem(422, "invalid", "dateOrder=dmy", "dateOrder=mdy")))
                .containsExactly("3:made");
        upload("product", "name,unitPrice\nTea,\"1,234\"").problem(422, "invalid", "decimal=comma", "decimal=point");
        upload("product", file("unitPrice", "1.234")).problem(422, "invalid", "decimal=comma");

        assertThat(stored("made", "?dateOrder=dmy", "01/02/2026")).containsExactly("2026-02-01");
        assertThat(stored("made", "?dateOrder=mdy", "01/02/2026", "01.03.2026"))
                .containsExactly("2026-01-02", "2026-01-03");
        assertThat(stored("unitPrice", "?decimal=comma", "1,234", "1.234")).containsExactly("1.234", "1234.000");
        assertThat(stored("unitPrice", "?decimal=point", "1,234")).containsExactly("1234.000");
        upload("product?dateOrder=ymd", CLEAN).problem(400, "bad-request", "dmy or mdy");
    }

    @Test
    void whatWouldLoseMeaningIsRefused() {
        upload("product", file("made", "31/01/2026", "01/31/2026")).problem(422, "invalid", "Line 3", "line 2");
        upload("product", file("unitPrice", "1.5", "1,5")).problem(422, "invalid", "the other way");
        upload("product", file("made", "31/01/26")).problem(422, "invalid", "four digits");
        upload("product", file("stock", "1.23457E+15")).problem(422, "invalid", "all its digits");
        upload("product", "name,stock\nTea,1.234").problem(422, "invalid", "whole number");
        upload("product", file("made", "46000")).problem(422, "invalid", "must be a date");
    }
}
