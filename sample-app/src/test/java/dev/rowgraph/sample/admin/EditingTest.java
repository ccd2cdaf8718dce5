package dev.rowgraph.sample.admin;

import static dev.rowgraph.sample.admin.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class EditingTest extends BrowserTestBase {

    @Test
    void createsAGraphInOneRequest() {
        open("project/-/new");
        browser.type("Name", "Greenhouse");
        browser.type("Budget", "1200.505");
        browser.click("Add task");
        browser.pick("Assignee", "jonas", "Jonas Lindqvist");
        browser.pick("Link label", "research", "research");
        browser.pick("Link label", "garden", "New label");
        browser.click("Save");

        browser.complains("Budget", "Budget must have at most 2 decimals");
        browser.complains("Title", "Title is required");
        assertThat(sample.rows("select name from label where name = 'garden'")).isEmpty();

        browser.type("Budget", "1200.5");
        browser.type("Title", "Order the glass");
        List<String> writes = browser.writesDuring(() -> {
            browser.click("Save");
            browser.shows("h1", "Greenhouse");
        });

        assertThat(writes).containsExactly("POST /entities/project");
        assertThat(sample.rows("""
                select p.budget, t.title, t.assignee_handle, l.label_name
                from project p join task t on t.project_id = p.id join task_label l on l.task_id = t.id
                where p.name = 'Greenhouse' order by l.label_name"""))
                .containsExactly("1200.50|Order the glass|jonas|garden", "1200.50|Order the glass|jonas|research");
    }

    @Test
    void createsAChildOfARowByKeyboard() {
        open("project/6");
        browser.click("Add");
        browser.holds("Project", "Team offsite");
        browser.type("Title", "Book the venue");
        browser.type("Assignee", "noor");
        browser.mentions(".options[aria-busy=false] [aria-selected=true]", "Noor Haddad");
        browser.press(Keys.ENTER);
        browser.holds("Assignee", "Noor Haddad");
        browser.press(Keys.ENTER);

        browser.shows("h1", "Book the venue");
        assertThat(sample.rows("select project_id, assignee_handle, done from task where title = 'Book the venue'"))
                .containsExactly("6|noor|FALSE");
    }

    @Test
    void changesValuesReferencesAndLinks() {
        String id = "f52ddf5d-6164-49c9-a25a-7605aec6f024";
        open("task/" + id + "/edit");
        browser.type("Title", "Sign in with passkeys");
        browser.choose("Done", "Yes");
        browser.type("Estimate hours");
        browser.append("Due on", "02032027");
        browser.click("Clear Assignee");
        browser.click("Remove feature");
        browser.pick("Link label", "docs", "docs");
        browser.click("Save");

        browser.shows("h1", "Sign in with passkeys");
        assertThat(sample.rows("select done, estimate_hours, due_on, assignee_team from task where id = '" + id + "'"))
                .containsExactly("TRUE|null|2027-02-03|null");
        assertThat(sample.rows("select label_name from task_label where task_id = '" + id + "' order by 1"))
                .containsExactly("docs", "security");
    }

    @Test
    void marksATakenValue() {
        open("project/-/new");
        browser.type("Name", "Offline mode", Keys.ENTER);
        browser.complains("Name", "Name is already taken");
    }

    @Test
    void showsAConcurrentChangeAndOverwritesNothingUnasked() {
        String stored = "select name, description, budget from project where id = 3";
        open("project/3/edit");
        browser.type("Name", "My name");
        browser.type("Description", "My text");
        sample.run("update project set name = 'Their name', description = 'Their text', budget = 7 where id = 3");
        browser.click("Save");

        browser.mentions(".difference", "Was Sales dashboard", "Theirs Their name", "Yours My name");
        browser.shows(".save-bar button:disabled", "Save");
        browser.holds("Budget", "7.00");
        assertThat(sample.rows(stored)).containsExactly("Their name|Their text|7.00");

        browser.click("Take theirs");
        browser.holds("Description", "Their text");
        browser.click("Keep yours");
        browser.click("Save");
        browser.shows("h1", "My name");
        assertThat(sample.rows(stored)).containsExactly("My name|Their text|7.00");
    }

    @Test
    void asksBeforeLeavingUnsavedEdits() {
        open("label/bug");
        browser.click("Edit");
        browser.type("Color", "#000000");

        browser.click("Cancel");
        eventually(() -> browser.driver().switchTo().alert().dismiss());
        browser.driver().executeScript("setTimeout(() => history.back())");
        eventually(() -> browser.driver().switchTo().alert().dismiss());
        eventually(() -> assertThat(browser.address()).endsWith("/label/bug/edit"));
        browser.holds("Color", "#000000");

        browser.click("Cancel");
        eventually(() -> browser.driver().switchTo().alert().accept());
        browser.mentions(".values", "#dc2626");
    }

    @Test
    void saysWhatDependsOnARowAndDeletesItAlong() {
        sample.run("insert into project (id, name) values (900, 'Doomed')");
        // The subtask is in another project, so only the path through its parent reaches it.
        sample.run("""
                insert into task (id, project_id, parent_id, title) values
                    ('00000000-0000-0000-0000-000000000001', 900, null, 'Doomed parent'),
                    ('00000000-0000-0000-0000-000000000002', 4, '00000000-0000-0000-0000-000000000001', 'Doomed child')""");
        sample.run("insert into comment (task_id, body) values ('00000000-0000-0000-0000-000000000002', 'Doomed')");
        sample.run("insert into task_label values ('00000000-0000-0000-0000-000000000001', 'bug')");
        open("project/900");
        browser.click("Delete");

        browser.shows(
                ".dependents li",
                "Comment 1 row must be deleted too",
                "Task 2 rows must be deleted too",
                "Task label 1 row deleted with it");
        browser.shows("dialog button:disabled", "Delete");
        browser.click("Delete these rows too");
        browser.click("Delete");

        browser.shows("h1", "Project");
        assertThat(
                        sample.rows(
                                "select name from project where id = 900 union select title from task where title like 'Doomed%'"))
                .isEmpty();
    }

    @Test
    void doesNotDeleteARowThatHasChanged() {
        sample.run("insert into ledger (id, name) values (60, 'Stale')");
        sample.run("insert into posting (ledger_id, name) values (60, 'Orphan')");
        open("ledger/60");
        browser.click("Delete");
        browser.shows(".dependents li", "Posting 1 row reference cleared");
        sample.run("update ledger set name = 'Fresh' where id = 60");
        browser.click("Delete");

        browser.mentions("dialog", "Delete “Fresh”?", "so it was not deleted");
        browser.click("Delete");
        browser.shows("h1", "Ledger");
        assertThat(sample.rows("select ledger_id from posting where name = 'Orphan'"))
                .containsExactly("null");
    }
}
