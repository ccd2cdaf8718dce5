package dev.rowgraph.sample.admin;

import static dev.rowgraph.sample.admin.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CsvTest extends BrowserTestBase {

    @Test
    void exportsEveryPageOfTheViewForExcel() throws IOException {
        open("member?team.is=web&sort=-name&size=1");
        browser.click("Export");

        Path file = FILES.resolve("member.csv");
        eventually(() -> assertThat(file).isNotEmptyFile());
        assertThat(Files.readAllLines(file))
                .map(line -> line.replaceFirst("^([^,]*,[^,]*,[^,]*),.*", "$1"))
                .containsExactly(
                        "\uFEFFteam,handle,name",
                        "web,tomas,Tomáš Dvořák",
                        "web,jonas,Jonas Lindqvist",
                        "web,ines,Inês Carvalho",
                        "web,amara,Amara Okafor");
    }

    @Test
    void asksHowToReadAnAmbiguousFile() throws IOException {
        open("reading");
        browser.click("Import");
        upload("Name;Taken on;Amount\nImported é;01/02/2026;1,234\n");

        browser.mentions(".question", "How are the dates written?", "“Taken on” on line 2");
        browser.click("Day first 01/02/2026 is 1 February");
        browser.click("Decimal comma 1.234 is over a thousand; 1,234 is under two");
        browser.click("Import");

        browser.shows(".toast", "Imported 1 row");
        assertThat(sample.rows("select name, taken_on, amount from reading where name like 'Imported%'"))
                .containsExactly("Imported é|2026-02-01|1.234");
    }

    @Test
    void asksForTheEncodingAndThenAboutLinesThatAreNoRows() throws IOException {
        open("reading/-/import");
        upload("Old,9\nname,amount\nDvořák,1\nČapek,2\nBene,3\nTotal,6\n".getBytes(Charset.forName("windows-1250")));

        browser.click("Central European Windows-1250");
        browser.click("Import");
        browser.click("On line 2 All that is above is left out");
        browser.click("Leave them out They are no data");
        browser.click("Import");

        browser.shows(".toast", "Imported 3 rows");
        assertThat(sample.rows("select name from reading where name in ('Old', 'Dvořák', 'Total')"))
                .containsExactly("Dvořák");
    }

    @Test
    void namesTheLinesOfABadFileAndStoresNothing() throws IOException {
        open("reading/-/import");
        upload("name,amount\nGood,1\nBad,<b id=injected>\n,3\n");

        browser.shows(".mistakes td.key", "3", "4");
        browser.shows(".mistakes td.label", "amount", "name");
        browser.shows("#injected");
        assertThat(sample.rows("select name from reading where name = 'Good'")).isEmpty();
    }

    @Test
    void updatesRowsThatExistIfAsked() throws IOException {
        open("label/-/import");
        browser.choose("If a row exists already", "Update the row with the same Name");
        upload("name,color\nperformance,#111111\nurgent,#222222\n");

        browser.shows(".toast", "Imported 2 rows");
        assertThat(sample.rows("select name from label where color in ('#111111', '#222222') order by 1"))
                .containsExactly("performance", "urgent");
    }
}
