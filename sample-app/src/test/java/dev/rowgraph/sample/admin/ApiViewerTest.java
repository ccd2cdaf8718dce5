package dev.rowgraph.sample.admin;

import static dev.rowgraph.sample.admin.Browser.eventually;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

class ApiViewerTest extends BrowserTestBase {
    @Test
    void aListCanBeTriedOutAsItIsOffered() {
        browser.open(sample.origin() + "/openapi");
        for (String control : List.of(
                "#operations-tag-member", "#operations-member-listMember .opblock-summary-control", "button.execute")) {
            eventually(
                    () -> browser.driver().findElement(By.cssSelector(control)).click());
        }
        browser.mentions(".live-responses-table tbody .response-col_status", "200");
        browser.mentions(".live-responses-table .highlight-code", "Amara Okafor", "hasMore");
    }
}
