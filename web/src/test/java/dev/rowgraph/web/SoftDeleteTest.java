package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;

@OnEveryDatabase
class SoftDeleteTest {
    @SuppressWarnings("NullAway.Init")
    private static Notes notes;

    private final TestDatabase kind;
    private final Api api;

    SoftDeleteTest(TestDatabase kind) {
        this.kind = kind;
        notes.database.run(
                "delete from pin; delete from remark; delete from note; delete from folder; delete from rowgraph_change; delete from rowgraph_feed");
        api = notes.forOwners().serve();
    }

    @BeforeParameterizedClassInvocation
    static void create(TestDatabase kind) {
        notes = new Notes(kind);
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void drop() {
        notes.close();
    }

    private void fill() {
        api.post(
                        "folder",
                        "[{'id': 1, 'owner': 'ann', 'notes': [{'id': 1, 'body': 'early'}, {'id': 2, 'body': 'late', 'remarks': [{'id': 1, '@new': true}]}]}, {'id': 2, 'owner': 'bob'}]")
                .expect(201);
    }

    @Test
    void stampsFollowEveryWriteAndNoCallerSetsThem() {
        Reply made = api.as("ann")
                .post(
                        "folder",
                        "{'id': 1, 'owner': 'ann', 'creator': 'eve', 'created': '2001-01-01T00:00:00', 'removed': '2001-01-01T00:00:00Z'}");
        made.has("/creator", "'ann'").has("/changer", "'ann'").has("/removed", "null");
        assertThat(made.at("/created")).doesNotStartWith("2001");

        notes.database.run("update folder set changed = null, changer = 'old'");
        api.as("ann")
                .patch("folder/1", "{'owner': 'ann', 'changer': 'eve'}")
                .has("/changer", "'old'")
                .has("/changed", "null");
        assertThat(api.as("ann")
                        .put("folder/1", "{'owner': 'ann', 'title': 'a'}")
                        .has("/changer", "'ann'")
                        .has("/creator", "'ann'")
                        .at("/changed"))
                .startsWith("20");

        api.patch("folder?filter=id==1", "{'title': 'b'}").ok();
        api.get("folder/1").has("/changer", "null").has("/creator", "'ann'");
        api.patch("folder?filter=id==1", "{'creator': 'eve'}").invalid("/creator");
    }

    @Test
    void aDeletedRowIsOnNoPath() {
        fill();
        api.delete("note/1").expect(204);
        api.delete("remark?filter=id==1").is("{'count': 1}");

        assertThat(api.get("note?count=true").has("/total", "1").pluck("id")).containsExactly("2");
        assertThat(api.get("folder/1/notes").pluck("id")).containsExactly("2");
        assertThat(api.get("folder?notes.count=true&notes.remarks.limit=5")
                        .has("/items/0/notes/total", "1")
                        .pluck("/items/0/notes/items/0/remarks", "id"))
                .isEmpty();
        assertThat(api.get("folder?filter=notes.body==early").pluck("id")).isEmpty();
        assertThat(api.get("note?format=csv").text()).contains("late").doesNotContain("early");
        Stream.of(
                        api.get("note/1"),
                        api.get("note/1/folder"),
                        api.get("remark/1"),
                        api.patch("note/1", "{'body': 'x'}"),
                        api.delete("note/1"))
                .forEach(reply -> reply.expect(404));
        api.patch("note?filter=id==1", "{'body': 'x'}").is("{'count': 0}");
        assertThat(notes.store.find(notes.store.domain().key(Notes.NOTE, 1))).isEmpty();
        assertThat(notes.store.find(notes.store.domain().key(Notes.REMARK, 1))).isEmpty();

        assertThat(api.get("note?deleted=only").pluck("body")).containsExactly("early");
        assertThat(api.get("folder/1?notes.deleted=include").pluck("/notes", "id"))
                .containsExactly("1", "2");
        api.get("remark/1?deleted=include").has("/gone", "true");
        api.get("pin?deleted=only").expect(400);
    }

    @Test
    void aggregatesPassOverDeletedRows() {
        fill();
        api.delete("note/1").ok();
        api.get("folder/1?compute=n:count(notes)").has("/n", "1");
        api.get("note?compute=n:count()").has("/items/0/n", "1");
        api.get("note?compute=n:count()&deleted=include").has("/items/0/n", "2");
    }

    @Test
    void deletedRowsCanBeReadWhereTheirMarkIsHidden() {
        fill();
        Api hiding = Api.over(notes.store).hidden("*.removed").serve();
        hiding.delete("note/1").ok();
        assertThat(hiding.get("note?deleted=only").pluck("id")).containsExactly("1");
        assertThat(hiding.post("note/1/@restore", "").ok().text()).doesNotContain("removed");
    }

    @Test
    void aDeletedRowCannotBeLinkedTo() {
        fill();
        api.delete("folder/2").expect(204);
        Stream.of(
                        api.post("note", "{'id': 9, 'folderId': 2}"),
                        api.patch("note/1", "{'folder': {'id': 2}}"),
                        api.patch("note?filter=id==1", "{'folderId': 2}"))
                .forEach(reply -> reply.problem(409, "missing-reference"));
        api.post("folder", "{'id': 2}").problem(409, "duplicate");
    }

    @Test
    void aDeleteDestroysNothingAndLeavesNoOrphan() {
        fill();
        api.post("pin", "{'id': 1, 'noteId': 1}").ok();
        api.delete("folder/1").problem(409, "still-referenced", "folder.notes");
        api.delete("folder/1?cascade=notes.remarks").problem(409, "still-referenced", "note.pins");
        api.delete("folder/1?cascade=notes.remarks,notes.pins").problem(422, "invalid", "soft delete");
        assertThat(api.get("note").pluck("id")).containsExactly("1", "2");
        api.get("pin/1").ok();
    }

    @Test
    void aRestoreBringsBackWhatWentTogether() {
        fill();
        api.as("ann")
                .patch("folder/1", "{'notes': [{'id': 1, '@delete': true}]}")
                .ok();
        api.as("ann").delete("folder/1?cascade=notes.remarks").expect(204);
        api.post("note/2/@restore", "").problem(409, "missing-reference");
        api.as("bob").post("folder/1/@restore", "").expect(404);

        assertThat(api.as("ann")
                        .post("folder/1/@restore?include=notes", "")
                        .has("/removed", "null")
                        .has("/revision", "2")
                        .pluck("/notes", "id"))
                .containsExactly("2");
        api.get("remark/1").has("/gone", "false");
        api.post("folder/1/@restore", "").has("/revision", "2");
        api.post("pin/1/@restore", "").expect(404);
    }

    @Test
    void aRowOfTwoDeletedParentsComesBackWithTheSecond() {
        fill();
        api.patch("note/1", "{'alsoIn': 2}").ok();
        api.delete("folder?filter=id=gt=0&cascade=notes.remarks").ok();
        assertThat(api.post("folder/1/@restore?include=notes", "").pluck("/notes", "id"))
                .containsExactly("2");
        assertThat(api.post("folder/2/@restore?include=guests", "").pluck("/guests", "id"))
                .containsExactly("1");
    }

    @Test
    void deletedRowsAreForThoseWhoMayDelete() {
        fill();
        api.delete("note/1").ok();
        Api reader = Api.over(notes.store)
                .policy((caller, access) -> access.deny(Operation.DELETE))
                .serve();
        Stream.of(
                        reader.get("note?deleted=only"),
                        reader.get("folder?notes.deleted=include"),
                        reader.post("note/1/@restore", ""))
                .forEach(reply -> reply.problem(403, "forbidden"));
    }

    @Test
    void aLinkAndADeleteAtOnceLeaveNoOrphan() {
        kind.assume(Capability.CONCURRENT_WRITERS);
        kind.assume(Capability.ROW_LOCKS);
        for (int id = 1; id <= 8; id++) {
            String folder = "folder/" + id;
            api.post("folder", "{'id': " + id + "}").ok();
            CompletableFuture<Reply> delete = CompletableFuture.supplyAsync(() -> api.delete(folder));
            Reply link = api.post("note", "{'id': " + id + ", 'folderId': " + id + "}");
            assertThat(List.of(delete.join().status(), link.status())).isIn(List.of(204, 409), List.of(409, 201));
        }
    }
}
