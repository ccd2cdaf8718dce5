package dev.rowgraph.sample.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class OddValuesTest extends BrowserTestBase {

    private static final String MARKUP = "<img id=\"injected\" src=x onerror=\"document.title=1\">";

    @Test
    void showsMarkupAsTextOnEveryScreen() {
        open("reply");
        browser.click(MARKUP);
        browser.shows("h1", MARKUP);
        browser.mentions(".values", "<script id=\"injected\">", "a/b,c;d 'é'.%~\"");
        browser.shows("#injected");

        browser.click("Delete");
        browser.mentions("dialog", MARKUP, "Reply 1 row");
        browser.shows("#injected");
        browser.click("Cancel");
        browser.click("Edit");
        browser.mentions(".fields", "<b id=\"injected\">Bold</b>");
        browser.shows("#injected");
        browser.click("Cancel");

        browser.click("Open as table");
        browser.shows(".chip", "Note is " + MARKUP);
        browser.shows("tbody .label", "To the markup");
        browser.shows("#injected");
    }

    @Test
    void keepsEveryDigit() {
        open("ledger?id.gt=9007199254740992");
        browser.shows(
                "tbody tr",
                "9007199254740993 Odd 12345678901234567890.123456789012 {\"serial\":123456789012345678901234567890}");
        browser.click("Open Odd");
        browser.click("Edit");
        browser.append("Amount", Keys.BACK_SPACE, "3");
        browser.append("Facts", Keys.BACK_SPACE, ", \"rate\": 0.10000000000000000001}");
        browser.click("Save");
        browser.shows("h1", "Odd");
        assertThat(sample.rows("select amount, facts from ledger where id = 9007199254740993"))
                .containsExactly(
                        "12345678901234567890.123456789013|{\"serial\":123456789012345678901234567890,\"rate\":0.10000000000000000001}");

        open("posting/-/new");
        browser.type("Name", "Exact");
        browser.pick("Ledger", "9007199254740993", "Odd");
        browser.click("Save");
        browser.shows("h1", "Exact");
        assertThat(sample.rows("select ledger_id from posting where name = 'Exact'"))
                .containsExactly("9007199254740993");
    }

    @Test
    void tellsNullFromEmptyAndCutsLongText() {
        open("note?name.lacks=img&sort=code");
        browser.shows("tbody .null", "null", "empty");
        assertThat(browser.texts("tbody tr").get(2)).endsWith("…").hasSizeLessThan(300);
        browser.click("Open Long");
        browser.mentions(".values", "word end");

        browser.click("Edit");
        browser.type("Remark");
        browser.choose("What an empty Remark means", "empty text");
        browser.click("Save");
        browser.shows("h1", "Long");
        assertThat(sample.rows("select length(remark) from note where code = 'long'"))
                .containsExactly("0");
    }

    @Test
    void editsArraysAndFilesAndLeavesAPreciseTimeAlone() throws IOException {
        open("reading/1/edit");
        browser.append("Taken at", Keys.TAB);
        browser.click("Remove Tags 1");
        browser.click("Add to Tags");
        browser.press("c, d");
        browser.append(
                "Raw",
                Files.write(FILES.resolve("raw.bin"), new byte[] {0, -1, 16}).toString());
        browser.mentions(".fields", "3 bytes");
        browser.click("Save");

        browser.shows("h1", "Precise");
        assertThat(sample.rows("select taken_at, tags[1], tags[2], rawtohex(raw) from reading where id = 1"))
                .containsExactly("2026-03-01 23:59:58.123456|b|c, d|00ff10");
    }

    @Test
    void refusesHalfADateAndBrokenJson() {
        open("reading/-/new");
        browser.append("Taken on", "02");
        browser.click("Save");
        browser.complains("Taken on", "Taken on is not complete");

        open("ledger/9007199254740992/edit");
        browser.type("Facts", "{broken");
        browser.click("Save");
        browser.complains("Facts", "Facts is not valid JSON");
    }
}
