package dev.rowgraph.sample.admin;

import static dev.rowgraph.sample.admin.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class BrowsingTest extends BrowserTestBase {

    private static final String LABELS = "tbody .label";

    @Test
    void leadsFromTheRootToARowAndItsParent() {
        browser.open(sample.origin());
        eventually(() -> assertThat(browser.texts(".types li")).contains("Member 10 rows · 8 columns"));
        assertThat(browser.texts(".diagram .box")).anyMatch(text -> text.endsWith("Task label"));

        browser.type("Filter types", "prof");
        browser.shows(".types li div a", "Profile");
        browser.click("Profile");
        browser.click("Mei Tanaka");

        browser.shows("h1", "Mei Tanaka");
        browser.mentions(".values", "Address city Lübeck", "Role LEAD");
        browser.mentions("[aria-label=Profile]", "Europe/Berlin");
        assertThat(browser.address()).endsWith("/rowgraph/member/mobile,mei");
    }

    @Test
    void keepsSearchSortAndPageInTheAddress() {
        open("member?size=2");
        browser.type("Search", "web.example");
        browser.shows(".title p", "4 matching rows");
        browser.click("Name");
        browser.shows(LABELS, "Amara Okafor", "Inês Carvalho");
        browser.click("Next page");
        browser.shows(LABELS, "Jonas Lindqvist", "Tomáš Dvořák");
        browser.shows(".request a", "/entities/member?q=web.example&sort=name&offset=2&limit=2");

        browser.driver().navigate().refresh();
        browser.shows(".pager span", "3–4 of 4");
        browser.holds("Search", "web.example");
        browser.driver().navigate().back();
        browser.shows(LABELS, "Amara Okafor", "Inês Carvalho");
    }

    @Test
    void filtersByReferenceNumberChoiceAndDate() {
        open("task?sort=title");
        filter("Project", "is");
        browser.pick("Value", "offl", "Offline mode");
        filter("Estimate hours", "is at least");
        browser.type("Value", "18", Keys.ENTER);
        browser.shows(LABELS, "Resolve conflicting edits", "Store orders on the device", "Sync in the background");

        filter("Done", "is");
        browser.choose("Value", "No");
        browser.click("Apply");
        filter("Created at", "is on");
        browser.append("Value", "10072026", Keys.ENTER);
        browser.shows(LABELS, "Resolve conflicting edits", "Sync in the background");
        browser.shows(
                ".chip",
                "Project is Offline mode",
                "Estimate hours is at least 18",
                "Done is No",
                "Created at is on 2026-10-07");

        browser.click("Remove the filter on Estimate hours");
        browser.shows(".title p", "2 matching rows");
        browser.shows(".chip", "Project is Offline mode", "Done is No", "Created at is on 2026-10-07");
    }

    private void filter(String column, String operator) {
        browser.click("Filter");
        browser.choose("Column", column);
        browser.choose("Operator", operator);
    }

    @Test
    void filtersByTextThatHoldsTheFilterLanguagesOwnSigns() {
        open("member?name.contains=o'c");
        browser.shows(LABELS, "Sam O'Connell");
        open("task?assignee.is=data,lucia&dueOn.notnull=&sort=dueOn");
        browser.shows(LABELS, "Rehearse on a copy", "Test the restore");
    }

    @Test
    void pagesEachCollectionOnItsOwn() {
        sample.run("insert into ledger (id, name) values (50, 'Busy')");
        sample.run(
                "insert into posting (ledger_id, name) select 50, 'Posting ' || x from system_range(1, 12) order by x");
        open("ledger/50");
        browser.shows(".count", "12");
        browser.click("Next page");
        browser.shows(LABELS, "Posting 11", "Posting 12");
        assertThat(browser.address()).endsWith("/ledger/50?postings.page=2");

        browser.click("Open as table");
        browser.shows(".chip", "Ledger is Busy");
        browser.shows(".title p", "12 matching rows");
    }

    @Test
    void saysWhyThereIsNothingToShow() {
        open("task?q=zzzz");
        browser.shows(".empty h2", "Nothing matches");
        open("task?page=99");
        browser.shows(".empty h2", "Past the last page");
        open("task?estimateHours.is=many");
        browser.mentions("[role=alert]", "estimateHours", "many");
        open("task?colour.is=red");
        browser.mentions("[role=alert]", "Task has no filter “colour.is”");
        open("nothing");
        browser.shows(".empty h2", "Not found");
    }

    @Test
    void fitsAPhoneAndRemembersTheTheme() {
        browser.driver()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        try {
            open("");
            browser.click("Use the dark theme");
            browser.click("Menu");
            eventually(() -> browser.driver().findElement(By.linkText("Task")).click());
            for (String next : new String[] {"Open Audit the current pages", "Edit", "Cancel"}) {
                browser.click(next);
                browser.shows("main [aria-busy=true]");
                assertThat(browser.driver().executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                        .isEqualTo(true);
            }
            browser.driver().navigate().refresh();
            browser.click("Use the light theme");
        } finally {
            browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }
}
